#pragma once

#include <string>
#include <utility>
#include <vector>

#include "mtsp/model/settings.hpp"
#include "settings/option.hpp"

// What follows from a run's settings as a whole.

namespace mtsp {

/// The time limit of a tuned run that has no other.
inline constexpr double default_seconds = 10;

/// The limits that a run obeys: those of the settings or, where they set no time, generations or
/// patience, the preset's. A target alone may never be met, so it gets the preset's too.
Limits effective_limits(const Settings& settings);

/// False for an algorithm parameter of the other preset.
bool has_effect(const Option& option, Preset preset);

/// Throws InputError, naming the option as `name` spells it, its value and the valid range.
void validate(const Settings& settings, const OptionNamer& name = plain_name);

/// The name of every option that is set and has an effect, with a value that parses back exactly.
std::vector<std::pair<std::string, std::string>> describe(const Settings& settings);

}  // namespace mtsp
