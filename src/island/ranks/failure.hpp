#pragma once

#include <functional>
#include <string>

#include "island/ranks/communicator.hpp"

namespace mtsp {

/// Holds back a rank's exception, so that the rank keeps answering the others until all can throw
/// together.
class Failure {
 public:
  /// Runs `work`, which must not be collective, unless this rank has already failed.
  void attempt(const std::function<void()>& work);

  [[nodiscard]] bool happened() const { return kind_ != Kind::none; }

  /// Collective. If any rank has failed, throws the lowest one's InputError, or a RunError.
  void throw_on_all(const Communicator& ranks) const;

 private:
  enum class Kind { none, input, run };

  Kind kind_ = Kind::none;
  std::string message_;
};

}  // namespace mtsp
