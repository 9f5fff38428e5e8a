#pragma once

#include "io/atomic_file.hpp"
#include "mtsp/model/instance.hpp"
#include "mtsp/model/result.hpp"

// One writer per format; write_result.cpp gives each its extension. The instance may have come
// from a result file, and then has no matrix.

namespace mtsp {

void write_json(AtomicFile& file, const Instance& instance, const Result& result);
void write_csv(AtomicFile& file, const Instance& instance, const Result& result);
void write_tour(AtomicFile& file, const Instance& instance, const Result& result);
/// Needs a geographic instance.
void write_geojson(AtomicFile& file, const Instance& instance, const Result& result);
/// Needs coordinates.
void write_svg(AtomicFile& file, const Instance& instance, const Result& result);
void write_html(AtomicFile& file, const Instance& instance, const Result& result);

}  // namespace mtsp
