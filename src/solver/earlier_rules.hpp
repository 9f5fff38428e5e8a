#pragma once

#include "mtsp/model/instance.hpp"
#include "options/arguments.hpp"

namespace mtsp {

/// For reading an instance again as an earlier run did: unless `rules` is given, those that
/// `earlier` has, and its priorities if they count.
Arguments with_rules_of(const Instance& earlier, Arguments arguments);

}  // namespace mtsp
