#pragma once

#include <string>

#include "io/atomic_file.hpp"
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
void write_result(const std::string& path, const Instance& instance, const Result& result);

// One writer per format; write_result.cpp gives each its extension. The instance may have come
// from a result file, and then has no matrix.

void write_json(AtomicFile& file, const Instance& instance, const Result& result);
void write_csv(AtomicFile& file, const Instance& instance, const Result& result);
void write_tour(AtomicFile& file, const Instance& instance, const Result& result);
/// Needs a geographic instance.
void write_geojson(AtomicFile& file, const Instance& instance, const Result& result);
/// Needs coordinates.
void write_svg(AtomicFile& file, const Instance& instance, const Result& result);
void write_html(AtomicFile& file, const Instance& instance, const Result& result);

}  // namespace mtsp
