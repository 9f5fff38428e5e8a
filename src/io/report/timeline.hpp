#pragma once

#include <string_view>
#include <vector>

#include "io/result/plan.hpp"
#include "io/text/text_output.hpp"

namespace mtsp {

/// The report's section that shows all routes along the clock; nothing if the plan has no times.
void write_timeline(TextOutput& file, const Plan& plan,
                    const std::vector<std::string_view>& colours);

}  // namespace mtsp
