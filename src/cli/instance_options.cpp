#include "cli/instance_options.hpp"

#include <array>
#include <cmath>
#include <unordered_map>

#include "cli/console.hpp"
#include "io/text/text.hpp"
#include "model/random.hpp"

namespace mtsp::cli {
namespace {

using namespace std::string_view_literals;

std::vector<int> nodes_named(const Arguments& arguments, const std::string& option,
                             const Instance& instance) {
  std::unordered_map<std::string, int> node_of;
  for (int node = 0; node < instance.size(); ++node) {
    node_of.emplace(instance.id(node), node);
  }
  // An ID may itself hold a comma.
  if (const auto whole = node_of.find(arguments.text(option));
      whole != node_of.end() && arguments.texts(option).size() == 1) {
    return {whole->second};
  }
  std::vector<int> nodes;
  for (const std::string& id : arguments.items(option)) {
    if (!node_of.contains(id)) {
      arguments.refuse(option, "no node has the ID " + input::excerpt(id) + "; the first is " +
                                   input::excerpt(instance.id(0)));
    }
    nodes.push_back(node_of.at(id));
  }
  return nodes;
}

}  // namespace

bool wants_rounding(const Arguments& arguments, bool otherwise) {
  return arguments.has("rounding")
             ? arguments.choice("rounding", std::array{"exact"sv, "tsplib"sv}) == 1
             : otherwise;
}

LoadedInstance load_instance(const std::string& path, const Arguments& arguments, bool rounded) {
  constexpr std::array formats{"detect"sv, "tsplib"sv, "minmax"sv, "points"sv, "matrix"sv};
  constexpr std::array marks{"detect"sv, "point"sv, "comma"sv};
  LoadedInstance loaded = read_instance(
      path, {.tsplib_rounding = wants_rounding(arguments, rounded),
             .format = static_cast<InputFormat>(arguments.choice("input-format", formats)),
             .decimal = static_cast<DecimalMark>(arguments.choice("decimal", marks)),
             .columns = arguments.items("columns")});
  for (const std::string& warning : loaded.warnings) {
    warn(warning);
  }
  return loaded;
}

void apply_fleet_options(const Arguments& arguments, Instance& instance) {
  Fleet& fleet = instance.fleet;
  if (arguments.has("depot")) {
    fleet.starts = nodes_named(arguments, "depot", instance);
  }
  if (arguments.has("end")) {
    fleet.ends = nodes_named(arguments, "end", instance);
  }
  for (const auto& [option, nodes] : {std::pair{"depot", &fleet.starts}, {"end", &fleet.ends}}) {
    if (arguments.has(option) && nodes->size() > 1) {
      fleet.salesmen = static_cast<int>(nodes->size());
    }
  }
  arguments.read("salesmen", fleet.salesmen);
  arguments.read("open", fleet.open);
  arguments.read("allow-idle", fleet.allow_idle);
  arguments.read("speed", fleet.speed);
}

Instance example_instance() {
  constexpr int cities = 100;
  constexpr int salesmen = 4;
  constexpr int side = 1000;
  Random random;
  std::vector<Point> points{{side / 2.0, side / 2.0}};
  while (points.size() <= cities) {
    points.push_back({1.0 * random.below(side), 1.0 * random.below(side)});
  }
  Instance instance = Instance::from_points(points, salesmen);
  instance.name = "example";
  return instance;
}

}  // namespace mtsp::cli
