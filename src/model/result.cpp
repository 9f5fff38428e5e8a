#include "mtsp/model/result.hpp"

#include <algorithm>
#include <limits>

namespace mtsp {

double Result::longest() const {
  double most = 0;
  for (const Route& route : routes) {
    most = std::max(most, route.length);
  }
  return most;
}

double Result::total() const {
  double sum = 0;
  for (const Route& route : routes) {
    sum += route.length;
  }
  return sum;
}

double Result::amplitude() const {
  const double most = longest();
  double least = most;
  for (const Route& route : routes) {
    least = std::min(least, route.length);
  }
  return least < most ? most - least : 0;
}

double Result::gap() const {
  if (longest() <= lower_bound) {
    return 0;
  }
  return lower_bound > 0 ? longest() / lower_bound - 1 : std::numeric_limits<double>::infinity();
}

}  // namespace mtsp
