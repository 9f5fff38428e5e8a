#pragma once

#include "mtsp/model/settings.hpp"

namespace mtsp {

inline constexpr int max_threads = 4096;
inline constexpr int max_migrants = 10000;

/// Throws InputError, naming the option, its value and the valid range.
void validate(const Settings& settings);

}  // namespace mtsp
