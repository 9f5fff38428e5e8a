#include "search/decomposition/sub_instance.hpp"

#include <algorithm>
#include <map>

namespace mtsp {

Fleet sub_fleet(const Problem& whole, std::span<const int> salesmen, std::vector<int>& nodes) {
  std::map<int, int> depots;
  const auto depot_at = [&](int terminal) {
    const auto [entry, is_new] =
        depots.emplace(whole.instance_node(terminal), static_cast<int>(nodes.size()));
    if (is_new) {
      nodes.push_back(entry->first);
    }
    return entry->second;
  };
  const Fleet& source = whole.instance().fleet;
  Fleet fleet{.salesmen = static_cast<int>(salesmen.size()),
              .starts = {},
              .open = source.open,
              .allow_idle = source.allow_idle,
              .speed = source.top_speed()};
  for (const int salesman : salesmen) {
    fleet.starts.push_back(depot_at(whole.start(salesman)));
    if (!source.open) {
      fleet.ends.push_back(depot_at(whole.end(salesman)));
    }
  }
  return fleet;
}

Instance sub_instance(const Problem& whole, std::span<const int> cities,
                      std::span<const int> salesmen) {
  const Instance& source = whole.instance();
  std::vector<int> nodes(cities.size());
  std::ranges::transform(cities, nodes.begin(),
                         [&](int city) { return whole.instance_node(city); });
  Instance instance;
  instance.metric = source.metric;
  instance.rounded = source.rounded;
  instance.fleet = sub_fleet(whole, salesmen, nodes);
  const std::size_t stride = source.size();
  for (const int node : nodes) {
    if (source.metric == Metric::matrix) {
      for (const int to : nodes) {
        instance.matrix.push_back(source.matrix[node * stride + to]);
      }
    } else {
      instance.points.push_back(source.points[node]);
    }
    if (!source.service.empty()) {
      instance.service.push_back(source.service[node]);
    }
  }
  return instance;
}

}  // namespace mtsp
