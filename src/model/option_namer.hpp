#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace mtsp {

/// Spells an option's name for a message, as the user of a front end would write it.
using OptionNamer = std::function<std::string(std::string_view name)>;

/// The OptionNamer of a caller that has no spelling of its own.
inline std::string plain_name(std::string_view name) { return std::string(name); }

}  // namespace mtsp
