#pragma once

#include <string>

#include "io/atomic_file.hpp"
#include "io/result/plan.hpp"
#include "mtsp/model/instance.hpp"
#include "mtsp/model/result.hpp"

namespace mtsp {

/// Throws InputError unless `path` has a known extension and can be written.
void check_output_path(const std::string& path);

/// Throws InputError unless the format of `path` can show `instance`: .svg needs coordinates, and
/// .geojson latitudes and longitudes.
void check_output_suits(const std::string& path, const Instance& instance);

/// Replaces `path` atomically, in the format that its extension names. Throws what the checks above
/// throw for a wrong format, and std::system_error for a failed write.
void write_result(const std::string& path, const Instance& instance, const Result& result,
                  const RouteLegs& legs = {});

// One writer per format; write_result.cpp gives each its extension.

void write_json(AtomicFile& file, const Plan& plan);
void write_csv(AtomicFile& file, const Plan& plan);
void write_tour(AtomicFile& file, const Plan& plan);
/// Needs a geographic instance.
void write_geojson(AtomicFile& file, const Plan& plan);
/// Needs coordinates.
void write_svg(AtomicFile& file, const Plan& plan);
void write_html(AtomicFile& file, const Plan& plan);

}  // namespace mtsp
