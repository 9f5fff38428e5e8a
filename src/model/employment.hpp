#pragma once

#include <vector>

#include "mtsp/model/instance.hpp"

namespace mtsp {

/// The fleet with only its first `count` salesmen.
Fleet first_salesmen(Fleet fleet, int count);

/// The fleet that is searched once Fleet::fewest is settled on the `employed` salesmen, in rising
/// order. If all are alike it has just so many; otherwise the others may have no stop.
Fleet employing(const Fleet& fleet, const std::vector<int>& employed);

}  // namespace mtsp
