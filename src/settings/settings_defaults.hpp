#pragma once

#include "mtsp/model/settings.hpp"

namespace mtsp {

inline constexpr double default_seconds = 10;

/// The limits that a run obeys: those of the settings or, where they set no time, generations or
/// patience, the preset's. A target alone may never be met, so it gets the preset's too.
Limits effective_limits(const Settings& settings);

}  // namespace mtsp
