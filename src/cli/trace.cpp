#include "cli/trace.hpp"

#include <fmt/core.h>

#include <cerrno>
#include <cstring>

#include "mtsp/model/error.hpp"

namespace mtsp::cli {

Trace::Trace(const std::string& path, bool append)
    : file_(path, append ? std::ios::app | std::ios::ate : std::ios::out) {
  if (!file_) {
    throw InputError(fmt::format("cannot write {}: {}", path, std::strerror(errno)));
  }
  if (file_.tellp() <= 0) {
    file_ << "seconds,generation,longest" << std::endl;
  }
}

void Trace::update(const Progress& progress) {
  if (progress.longest < longest_) {
    longest_ = progress.longest;
    file_ << fmt::format("{:.4f},{},{}", progress.seconds, progress.generations, longest_)
          << std::endl;
  }
}

}  // namespace mtsp::cli
