#include "io/checkpoint/hdf5_group.hpp"

#include <array>
#include <cerrno>
#include <cstdlib>

// Locks fail on many cluster file systems, and a file is never changed once it has its name.
#if H5_VERSION_GE(1, 10, 7) && !(H5_VERSION_GE(1, 12, 0) && H5_VERSION_LE(1, 12, 0))
#define MTSP_HDF5_HAS_LOCK_PROPERTY
#endif

namespace mtsp::hdf5 {
namespace {

#ifndef MTSP_HDF5_HAS_LOCK_PROPERTY
// At load, before any thread reads the environment.
[[maybe_unused]] const int locks_turned_off = ::setenv("HDF5_USE_FILE_LOCKING", "FALSE", 0);
#endif

void check(herr_t status, const std::string& subject) {
  if (status < 0) {
    throw Error(subject);
  }
}

Handle file_access() {
  // After a close that failed on a full disk, HDF5 1.10 would crash in its clean-up at exit.
  H5dont_atexit();
  H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
  Handle access(H5Pcreate(H5P_FILE_ACCESS), "file access");
  check(H5Pset_fapl_sec2(access), "file access");
  // Unbuffered, a write fails at once, not while a dataset closes.
  check(H5Pset_sieve_buf_size(access, 0), "file access");
#ifdef MTSP_HDF5_HAS_LOCK_PROPERTY
  check(H5Pset_file_locking(access, false, true), "file access");
#endif
  return access;
}

Handle text_type() {
  Handle type(H5Tcopy(H5T_C_S1), "text type");
  check(H5Tset_size(type, H5T_VARIABLE), "text type");
  check(H5Tset_cset(type, H5T_CSET_UTF8), "text type");
  return type;
}

}  // namespace

Error::Error(const std::string& subject)
    : std::runtime_error("HDF5 failed on '" + subject + "'"), cause(errno) {}

Handle::Handle(hid_t id, const std::string& subject) : id_(id) {
  if (id < 0) {
    throw Error(subject);
  }
}

Handle::~Handle() {
  if (id_ >= 0) {
    H5Idec_ref(id_);
  }
}

void Handle::close() { check(H5Idec_ref(std::exchange(id_, H5I_INVALID_HID)), "close"); }

Group Group::create_file(const std::string& path, std::size_t user_bytes) {
  const Handle access = file_access();
  const Handle creation(H5Pcreate(H5P_FILE_CREATE), path);
  check(H5Pset_userblock(creation, user_bytes), path);
  return Group({H5Fcreate(path.c_str(), H5F_ACC_TRUNC, creation, access), path});
}

Group Group::open_file(const std::string& path) {
  const Handle access = file_access();
  return Group({H5Fopen(path.c_str(), H5F_ACC_RDONLY, access), path});
}

int Group::descriptor() const {
  void* descriptor = nullptr;
  check(H5Fget_vfd_handle(handle_, H5P_DEFAULT, &descriptor), "file");
  return *static_cast<int*>(descriptor);
}

Group Group::create(const std::string& name) const {
  return Group({H5Gcreate2(handle_, name.c_str(), H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT), name});
}

Group Group::open(const std::string& name) const {
  return Group({H5Gopen2(handle_, name.c_str(), H5P_DEFAULT), name});
}

bool Group::has(const std::string& name) const {
  const htri_t found = H5Lexists(handle_, name.c_str(), H5P_DEFAULT);
  check(found, name);
  return found > 0;
}

void Group::write_raw(const std::string& name, hid_t type, std::span<const hsize_t> shape,
                      const void* values) const {
  const Handle space(H5Screate_simple(static_cast<int>(shape.size()), shape.data(), nullptr), name);
  const Handle dataset(
      H5Dcreate2(handle_, name.c_str(), type, space, H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT), name);
  if (H5Sget_simple_extent_npoints(space) > 0) {
    check(H5Dwrite(dataset, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, values), name);
  }
}

void Group::write_text(const std::string& name, const std::string& text) const {
  const char* const letters = text.c_str();
  write_raw(name, text_type(), {}, &letters);
}

void Group::write_texts(const std::string& name, const std::vector<std::string>& texts) const {
  std::vector<const char*> letters;
  letters.reserve(texts.size());
  for (const std::string& text : texts) {
    letters.push_back(text.c_str());
  }
  write_raw(name, text_type(), std::array<hsize_t, 1>{texts.size()}, letters.data());
}

std::size_t Group::count(const std::string& name) const {
  const Handle dataset(H5Dopen2(handle_, name.c_str(), H5P_DEFAULT), name);
  const hssize_t values = H5Sget_simple_extent_npoints(Handle(H5Dget_space(dataset), name));
  hsize_t file_bytes = 0;
  check(H5Fget_filesize(Handle(H5Iget_file_id(handle_), name), &file_bytes), name);
  if (values < 0 || static_cast<hsize_t>(values) > file_bytes) {
    throw Error(name);
  }
  return values;
}

void Group::read_raw(const std::string& name, hid_t type, void* values) const {
  if (values != nullptr) {
    const Handle dataset(H5Dopen2(handle_, name.c_str(), H5P_DEFAULT), name);
    check(H5Dread(dataset, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, values), name);
  }
}

std::vector<std::string> Group::read_texts(const std::string& name) const {
  std::vector<char*> letters(count(name));
  read_raw(name, text_type(), letters.data());
  std::vector<std::string> texts;
  texts.reserve(letters.size());
  for (char* text : letters) {
    texts.emplace_back(text != nullptr ? text : "");
    H5free_memory(text);
  }
  return texts;
}

}  // namespace mtsp::hdf5
