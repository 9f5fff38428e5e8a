#pragma once

#include <string_view>
#include <vector>

#include "io/report/route_map.hpp"
#include "io/result/plan.hpp"
#include "io/text/text_output.hpp"

namespace mtsp {

/// Whether the report lists the stops. Longer lists would stall a browser.
bool has_route_sheets(const Plan& plan);

/// A section of the report for each route, which prints as its driver's page. `map` may be empty.
void write_route_sheets(TextOutput& file, const Plan& plan, const RouteMap& map,
                        const std::vector<std::string_view>& colours);

/// The stops that are left out, with their reasons; nothing if there are none.
void write_unserved_sheet(TextOutput& file, const Plan& plan);

}  // namespace mtsp
