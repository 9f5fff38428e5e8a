#pragma once

#include <hdf5.h>

#include <cstddef>
#include <cstdint>
#include <span>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

namespace mtsp::hdf5 {

/// A failed call into HDF5. `cause` is the errno that it left.
struct Error : std::runtime_error {
  explicit Error(const std::string& subject);
  int cause;
};

/// Owns an identifier of any kind. Throws Error, naming `subject`, for an invalid one.
class Handle {
 public:
  Handle(hid_t id, const std::string& subject);
  Handle(Handle&& other) noexcept : id_(std::exchange(other.id_, H5I_INVALID_HID)) {}
  ~Handle();

  operator hid_t() const { return id_; }
  /// Closes now, and throws Error if that fails.
  void close();

 private:
  hid_t id_;
};

template <class T>
hid_t type_of() {
  if constexpr (std::is_floating_point_v<T>) {
    return sizeof(T) == sizeof(float) ? H5T_NATIVE_FLOAT : H5T_NATIVE_DOUBLE;
  } else if constexpr (sizeof(T) == 1) {
    return H5T_NATIVE_UINT8;
  } else if constexpr (sizeof(T) == sizeof(std::int32_t)) {
    return H5T_NATIVE_INT32;
  } else {
    return std::is_signed_v<T> ? H5T_NATIVE_INT64 : H5T_NATIVE_UINT64;
  }
}

/// A file or a group in it, holding named arrays, numbers and texts. Every call may throw Error.
class Group {
 public:
  /// Leaves the first `user_bytes` of the file to the caller.
  static Group create_file(const std::string& path, std::size_t user_bytes);
  static Group open_file(const std::string& path);
  /// Of a file.
  [[nodiscard]] int descriptor() const;
  /// Of a file, once its groups are gone: writes what is still cached.
  void close() { handle_.close(); }

  [[nodiscard]] Group create(const std::string& name) const;
  [[nodiscard]] Group open(const std::string& name) const;
  [[nodiscard]] bool has(const std::string& name) const;

  /// A table of `columns` columns, or with 0 a plain list.
  template <class T>
  void write(const std::string& name, const std::vector<T>& values, std::size_t columns = 0) const {
    std::vector<hsize_t> shape{values.size()};
    if (columns > 0) {
      shape = {values.size() / columns, columns};
    }
    write_raw(name, type_of<T>(), shape, values.data());
  }
  template <class T>
  void write_number(const std::string& name, T value) const {
    write_raw(name, type_of<T>(), {}, &value);
  }
  void write_text(const std::string& name, const std::string& text) const;
  void write_texts(const std::string& name, const std::vector<std::string>& texts) const;

  template <class T>
  [[nodiscard]] std::vector<T> read(const std::string& name) const {
    std::vector<T> values(count(name));
    read_raw(name, type_of<T>(), values.data());
    return values;
  }
  template <class T>
  [[nodiscard]] T read_number(const std::string& name) const {
    return only(name, read<T>(name));
  }
  [[nodiscard]] std::vector<std::string> read_texts(const std::string& name) const;
  [[nodiscard]] std::string read_text(const std::string& name) const {
    return only(name, read_texts(name));
  }

 private:
  explicit Group(Handle handle) : handle_(std::move(handle)) {}

  template <class T>
  static T only(const std::string& name, std::vector<T> values) {
    if (values.size() != 1) {
      throw Error(name);
    }
    return std::move(values.front());
  }

  /// Never more than the file has bytes, whatever the dataset claims.
  [[nodiscard]] std::size_t count(const std::string& name) const;
  void write_raw(const std::string& name, hid_t type, std::span<const hsize_t> shape,
                 const void* values) const;
  void read_raw(const std::string& name, hid_t type, void* values) const;

  Handle handle_;
};

}  // namespace mtsp::hdf5
