#pragma once

#include <string>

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

}  // namespace mtsp
