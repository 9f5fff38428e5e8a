#pragma once

#include <string_view>

// The fixed parts of the HTML report. The scripts read the JSON in the element "report-data".

namespace mtsp {

extern const std::string_view report_style;
extern const std::string_view report_map_script;
extern const std::string_view report_chart_script;

}  // namespace mtsp
