#pragma once

#include <stdexcept>

namespace mtsp {

/// A fault in the caller's instance, files or settings. The message names the cause and the place.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace mtsp
