#pragma once

#include <string>

#include "io/result/plan.hpp"
#include "io/text/text_output.hpp"
#include "mtsp/io/write_result.hpp"
#include "mtsp/model/instance.hpp"
#include "mtsp/model/result.hpp"

namespace mtsp {

/// Throws InputError unless `path` has a known extension and can be written.
void check_output_path(const std::string& path);

/// Throws InputError unless the format of `path` can show `instance`: .svg needs coordinates, and
/// .geojson and .gpx latitudes and longitudes.
void check_output_suits(const std::string& path, const Instance& instance);

// One writer per format; write_result.cpp gives each its extension.

void write_json(TextOutput& file, const Plan& plan);
void write_csv(TextOutput& file, const Plan& plan);
/// Throws InputError for a route that is too long for a sheet.
void write_xlsx(TextOutput& file, const Plan& plan);
void write_tour(TextOutput& file, const Plan& plan);
/// These two need a geographic instance.
void write_geojson(TextOutput& file, const Plan& plan);
void write_gpx(TextOutput& file, const Plan& plan);
/// Needs coordinates.
void write_svg(TextOutput& file, const Plan& plan);
void write_html(TextOutput& file, const Plan& plan);

}  // namespace mtsp
