#pragma once

#include <stdexcept>

namespace mtsp {

/// A failure on one rank, thrown on every rank with that rank's message.
class RunError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace mtsp
