#include "solver/trace.hpp"

#include <fmt/format.h>

#include <cerrno>
#include <cstring>
#include <utility>

#include "mtsp/model/error.hpp"

namespace mtsp {

Trace::Trace(const std::string& path, bool append, Warn warn)
    : path_(path),
      file_(path, append ? std::ios::app | std::ios::ate : std::ios::out),
      warn_(std::move(warn)) {
  if (!file_) {
    throw InputError(fmt::format("cannot write {}: {}", path, std::strerror(errno)));
  }
  if (file_.tellp() <= 0) {
    write_row("seconds,generation,longest");
  }
}

void Trace::update(const Progress& progress) {
  if (progress.longest != longest_) {
    longest_ = progress.longest;
    write_row(fmt::format("{:.4f},{},{}", progress.seconds, progress.generations, longest_));
  }
}

void Trace::write_row(const std::string& row) {
  if (file_ && !(file_ << row << std::endl) && warn_) {
    warn_(fmt::format("cannot write {}: {}; the run goes on without a trace", path_,
                      std::strerror(errno)));
  }
}

}  // namespace mtsp
