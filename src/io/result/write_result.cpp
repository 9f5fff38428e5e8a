#include "io/result/write_result.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <filesystem>
#include <string_view>

#include "io/atomic_file.hpp"
#include "io/result/description.hpp"
#include "mtsp/model/error.hpp"

namespace mtsp {
namespace {

struct OutputFormat {
  enum class Needs { nothing, coordinates, geography };

  std::string_view extension;
  void (*write)(TextOutput&, const Plan&);
  Needs needs = Needs::nothing;
};

constexpr std::array output_formats{
    OutputFormat{".json", write_json},
    OutputFormat{".csv", write_csv},
    OutputFormat{".xlsx", write_xlsx},
    OutputFormat{".tour", write_tour},
    OutputFormat{".geojson", write_geojson, OutputFormat::Needs::geography},
    OutputFormat{".gpx", write_gpx, OutputFormat::Needs::geography},
    OutputFormat{".svg", write_svg, OutputFormat::Needs::coordinates},
    OutputFormat{".html", write_html}};

const OutputFormat& output_format_of(const std::string& path) {
  std::string extension = std::filesystem::path(path).extension();
  for (char& letter : extension) {
    letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  }
  std::string known;
  for (const OutputFormat& format : output_formats) {
    if (format.extension == extension) {
      return format;
    }
    known += fmt::format("{}{}", known.empty() ? "" : ", ", format.extension);
  }
  throw InputError(fmt::format("cannot write {}: the name must end in one of {}", path, known));
}

void check_can_write(const std::string& path, const Instance& instance, const Result& result) {
  check_output_suits(path, instance);
  const auto is_node = [nodes = known_nodes(instance)](int node) {
    return node >= 0 && node < nodes;
  };
  const auto fits = [&](const Route& route) {
    return (!route.nodes.empty() || !instance.fleet.has_start()) &&
           std::ranges::all_of(route.nodes, is_node);
  };
  const Fleet& fleet = instance.fleet;
  const bool listed = std::ranges::all_of(
      std::array{fleet.speeds.size(), fleet.capacities.size(), fleet.shifts.size(),
                 fleet.open_routes.size()},
      [&](std::size_t values) { return values <= 1 || result.routes.size() <= values; });
  if (result.routes.empty() || !listed ||
      !std::ranges::all_of(result.unserved, is_node, &UnservedStop::node) ||
      !std::ranges::all_of(result.routes, fits)) {
    throw InputError(fmt::format("cannot write {}: the result is not of this instance", path));
  }
}

}  // namespace

void check_output_path(const std::string& path) {
  output_format_of(path);
  check_writable(path);
}

void check_output_suits(const std::string& path, const Instance& instance) {
  const OutputFormat::Needs needs = output_format_of(path).needs;
  if (needs != OutputFormat::Needs::nothing && instance.points.empty()) {
    throw InputError(fmt::format("cannot write {}: there are no coordinates to draw", path));
  }
  if (needs == OutputFormat::Needs::geography && !lies_on_globe(instance)) {
    throw InputError(fmt::format(
        "cannot write {}: the coordinates are not latitudes and longitudes; try .svg or .csv",
        path));
  }
}

void write_result(const std::string& path, const Instance& instance, const Result& result,
                  const RouteLegs& legs) {
  check_can_write(path, instance, result);
  AtomicFile file(path);
  output_format_of(path).write(file, {instance, result, legs});
  file.commit();
}

std::string format_result(const std::string& name, const Instance& instance, const Result& result,
                          const RouteLegs& legs) {
  check_can_write(name, instance, result);
  TextOutput text;
  output_format_of(name).write(text, {instance, result, legs});
  return text.take();
}

}  // namespace mtsp
