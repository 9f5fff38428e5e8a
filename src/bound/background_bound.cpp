#include "bound/background_bound.hpp"

#include <chrono>

#include "bound/lower_bound.hpp"

namespace mtsp {

BackgroundBound::BackgroundBound(const Problem& problem, double nominal_seconds)
    : bound_(std::async(std::launch::async, [&problem, nominal_seconds, stop = stop_.get_token()] {
        return lower_bound(problem, nominal_seconds, stop);
      })) {}

double BackgroundBound::take_if_found() {
  const bool found =
      bound_.valid() && bound_.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
  return found ? take() : 0;
}

double BackgroundBound::take() { return bound_.valid() ? bound_.get() : 0; }

}  // namespace mtsp
