#include <fmt/format.h>

#include <cmath>
#include <string>

#include "model/clock_text.hpp"
#include "model/limits.hpp"
#include "model/routes.hpp"
#include "model/validation.hpp"
#include "mtsp/model/error.hpp"

namespace mtsp {
namespace {

/// `owner(index)` names the one that is at fault.
void check_windows(const Instance& instance, const std::vector<Window>& windows, auto owner) {
  for (int index = 0; index < std::ssize(windows); ++index) {
    const auto [opens, closes] = windows[index];
    if (!(opens >= 0 && opens <= max_coordinate)) {
      throw InputError(fmt::format("{} opens at {}; it must be from 0 to {:g}", owner(index), opens,
                                   max_coordinate));
    }
    if (!(closes >= opens)) {
      throw InputError(fmt::format("{} closes at {}, before it opens at {}", owner(index),
                                   clock_text(instance, closes), clock_text(instance, opens)));
    }
  }
}

void check_pair(const Instance& instance, int city) {
  const int target = instance.deliver_to[city];
  if (target < -1 || target >= instance.size()) {
    throw InputError(
        fmt::format("stop {} delivers to {}, which is not a node; they run from 0 to {}",
                    instance.id(city), target, instance.size() - 1));
  }
  if (target == city) {
    throw InputError(fmt::format("stop {} delivers to itself", instance.id(city)));
  }
  if (target >= 0 && !instance.demand.empty() && !(instance.demand[city] >= 0)) {
    throw InputError(fmt::format("stop {} picks up a demand of {}; it must be 0 or more",
                                 instance.id(city), instance.demand[city]));
  }
}

}  // namespace

void validate_rules(const Instance& instance) {
  check_windows(instance, instance.windows,
                [&](int node) { return "the window of " + instance.id(node); });
  check_windows(instance, instance.fleet.shifts,
                [&](int who) { return "the shift of salesman " + instance.fleet.name_of(who); });
  if (instance.deliver_to.empty() && instance.priority.empty()) {
    return;
  }
  for (const int city : city_nodes(instance)) {
    if (!instance.deliver_to.empty()) {
      check_pair(instance, city);
    }
    if (const double priority = instance.priority.empty() ? 1 : instance.priority[city];
        !(priority > 0 && priority <= max_coordinate)) {
      throw InputError(
          fmt::format("stop {} has the priority {}; it must be above 0 and at most {:g}",
                      instance.id(city), priority, max_coordinate));
    }
  }
}

}  // namespace mtsp
