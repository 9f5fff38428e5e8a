#include "io/result/result_json.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <memory>
#include <string_view>
#include <unordered_set>

#include "io/network/network.hpp"
#include "io/result/description.hpp"
#include "io/table/node_ids.hpp"
#include "io/text/escape.hpp"
#include "model/fleet_fields.hpp"

namespace mtsp {
namespace {

/// Turns a result file's IDs into an instance's nodes.
class NodesById {
 public:
  NodesById(const ResultFile& file, const Instance& instance)
      : path_(file.path), index_(instance) {}

  /// `owner` says where in the file the IDs stand.
  [[nodiscard]] std::vector<int> operator()(const std::vector<std::string>& ids,
                                            std::string_view owner) const {
    std::vector<int> nodes;
    nodes.reserve(ids.size());
    for (const std::string& id : ids) {
      nodes.push_back(index_.find(id));
      if (nodes.back() < 0) {
        throw UnknownNode(fmt::format("{}: {} names {}, which is not a node of the instance", path_,
                                      owner, single_line(id)));
      }
    }
    return nodes;
  }

 private:
  const std::string& path_;
  NodeIndex index_;
};

/// For a file that lists no stops: every ID that it mentions, once. Row numbers are put in order.
std::vector<std::string> mentioned_ids(const ResultFile& file) {
  std::vector<std::string> ids;
  std::unordered_set<std::string_view> seen;
  const auto add = [&](const std::vector<std::string>& list) {
    std::ranges::copy_if(list, std::back_inserter(ids),
                         [&](const std::string& id) { return seen.insert(id).second; });
  };
  std::ranges::for_each(file.route_ids, add);
  if (file.fleet) {
    add(file.fleet->starts);
    add(file.fleet->ends);
  }
  if (file.unserved) {
    for (const auto& [id, reason] : *file.unserved) {
      if (seen.insert(id).second) {
        ids.push_back(id);
      }
    }
  }
  std::vector<std::string> rows;
  input::number_rows(rows, ids.size());
  return std::ranges::all_of(rows, [&](const auto& row) { return seen.contains(row); }) ? rows
                                                                                        : ids;
}

void check_drawable(const ResultFile& file) {
  if (file.route_ids.empty()) {
    throw InputError(fmt::format("{}: the result has no routes", file.path));
  }
  for (std::size_t route = 0; route < file.route_ids.size(); ++route) {
    const bool has_start = !file.fleet || file.fleet->rest.has_start();
    if ((has_start && file.route_ids[route].empty()) ||
        std::isnan(file.result.routes[route].length)) {
      throw InputError(fmt::format("{}: route {} lacks nodes or a length", file.path, route + 1));
    }
  }
}

Fleet fleet_shown_by(const std::vector<Route>& routes) {
  Fleet fleet{.salesmen = static_cast<int>(routes.size()), .starts = {}};
  for (const Route& route : routes) {
    fleet.starts.push_back(route.nodes.front());
    fleet.ends.push_back(route.nodes.back());
  }
  if (fleet.ends == fleet.starts) {
    fleet.ends.clear();
  }
  return fleet;
}

}  // namespace

void adopt_fleet(const ResultFile& file, Instance& instance) {
  instance.fleet.salesmen = file.salesmen;
  if (file.fleet) {
    const NodesById nodes_of(file, instance);
    instance.fleet = {.salesmen = file.salesmen,
                      .starts = nodes_of(file.fleet->starts, "the fleet"),
                      .ends = nodes_of(file.fleet->ends, "the fleet"),
                      .open = file.fleet->open,
                      .allow_idle = file.fleet->allow_idle,
                      .speed = file.fleet->speed};
    Fleet& fleet = instance.fleet;
    for_each_fleet_field([](const char*, auto& own, const auto& stated) { own = stated; }, fleet,
                         file.fleet->rest);
    for (const auto& [id, salesman] : file.fleet->pins) {
      fleet.pins.resize(known_nodes(instance), -1);
      fleet.pins[nodes_of({id}, "a pin").front()] = salesman - 1;
    }
  }
}

Result result_on(const ResultFile& file, const Instance& instance) {
  const NodesById nodes_of(file, instance);
  Result result = file.result;
  for (std::size_t route = 0; route < result.routes.size(); ++route) {
    result.routes[route].nodes =
        nodes_of(file.route_ids[route], fmt::format("route {}", route + 1));
  }
  if (file.unserved) {
    for (const auto& [id, reason] : *file.unserved) {
      result.unserved.push_back({nodes_of({id}, "the list of unserved stops").front(), reason});
    }
  }
  return result;
}

StandaloneResult standalone_result(const ResultFile& file) {
  check_drawable(file);
  Instance instance = file.drawing;
  if (known_nodes(instance) == 0) {
    input::number_rows(
        instance.ids,
        std::max({instance.service.size(), instance.demand.size(), instance.windows.size(),
                  instance.deliver_to.size(), instance.skills.size(), instance.priority.size(),
                  instance.columns.empty() ? 0 : instance.columns[0].cells.size()}));
  }
  if (known_nodes(instance) == 0) {
    instance.ids = mentioned_ids(file);
  }
  Result result = result_on(file, instance);
  if (!file.fleet) {
    instance.fleet = fleet_shown_by(result.routes);
  }
  adopt_fleet(file, instance);
  if (!std::ranges::all_of(file.junctions, &std::vector<std::string>::empty)) {
    Network network;
    for (std::size_t route = 0; route < result.routes.size(); ++route) {
      network.recorded[result.routes[route].nodes] = file.junctions[route];
    }
    instance.network = std::make_shared<Network>(std::move(network));
  }
  return {std::move(instance), std::move(result), file.legs};
}

}  // namespace mtsp
