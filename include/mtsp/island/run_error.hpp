#pragma once

#include <memory>
#include <stdexcept>
#include <string>
#include <utility>

#include "mtsp/model/result.hpp"

namespace mtsp {

/// A failure on one rank, thrown on every rank with that rank's message.
class RunError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The search has ended well, but one of its files could not be written.
class OutputError : public RunError {
 public:
  OutputError(const std::string& message, Result result)
      : RunError(message), result_(std::make_shared<const Result>(std::move(result))) {}

  [[nodiscard]] const Result& result() const { return *result_; }

 private:
  std::shared_ptr<const Result> result_;
};

}  // namespace mtsp
