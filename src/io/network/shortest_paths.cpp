#include <sched.h>

#include <algorithm>
#include <atomic>
#include <future>
#include <numeric>
#include <span>
#include <tuple>
#include <utility>

#include "io/network/path_search.hpp"
#include "model/routes.hpp"
#include "mtsp/io/write_result.hpp"

namespace mtsp {
namespace {

bool is_two_way(const Network& network) {
  std::vector<std::tuple<int, int, double>> there;
  std::vector<std::tuple<int, int, double>> back;
  for (const auto& [from, to, length] : network.links) {
    (from < to ? there : back).emplace_back(std::min(from, to), std::max(from, to), length);
  }
  std::ranges::sort(there);
  std::ranges::sort(back);
  return there == back;
}

int usable_cores() {
  cpu_set_t cores;
  return sched_getaffinity(0, sizeof(cores), &cores) == 0 ? std::clamp(CPU_COUNT(&cores), 1, 16)
                                                          : 1;
}

/// By the junction that a search starts at: where it must get to, and the way back from there.
using WaysByStart = std::map<int, std::map<int, std::vector<int>>>;

void find_ways(const Network& network, bool reversed, WaysByStart& ways) {
  const RoadGraph graph(network, reversed);
  PathSearch search(graph);
  for (auto& [start, found] : ways) {
    std::vector<int> targets;
    for (const auto& target : found) {
      targets.push_back(target.first);
    }
    search.run(start, targets);
    for (auto& [target, way] : found) {
      way = search.way_back(target);
    }
  }
}

}  // namespace

bool is_sound(const Network& network, int nodes) {
  const auto is_junction = [&](int junction) {
    return junction >= 0 && junction < std::ssize(network.junctions);
  };
  return std::ssize(network.stops) == nodes && std::ranges::all_of(network.stops, is_junction) &&
         std::ranges::all_of(network.links, [&](const Network::Link& link) {
           return is_junction(link.from) && is_junction(link.to) && link.length >= 0;
         });
}

std::vector<double> shortest_distances(const Network& network) {
  const RoadGraph graph(network, false);
  // Where streets go both ways, a stop needs only those before it, which lie to one side of it.
  const bool two_way = is_two_way(network);
  const std::size_t side = network.stops.size();
  std::vector<std::size_t> nodes(side);
  std::iota(nodes.begin(), nodes.end(), 0);
  std::ranges::stable_sort(nodes, {},
                           [&](std::size_t node) { return graph.vertex_of(network.stops[node]); });
  std::vector<int> junctions(side);
  std::ranges::transform(nodes, junctions.begin(),
                         [&](std::size_t node) { return network.stops[node]; });

  std::vector<double> matrix(side * side);
  std::atomic<std::size_t> next = 0;
  const auto work = [&] {
    PathSearch search(graph);
    for (std::size_t from = 0; (from = next++) < side;) {
      const std::size_t count = two_way ? from + 1 : side;
      search.run(junctions[from], std::span(junctions).first(count));
      for (std::size_t to = 0; to < count; ++to) {
        matrix[nodes[from] * side + nodes[to]] = search.distance(junctions[to]);
        if (two_way) {
          matrix[nodes[to] * side + nodes[from]] = search.distance(junctions[to]);
        }
      }
    }
  };
  // Not OpenMP, whose threads would be lost to a process that forks after reading.
  std::vector<std::future<void>> helpers(
      side * network.links.size() < 1'000'000 ? 0 : usable_cores() - 1);
  std::ranges::generate(helpers, [&] { return std::async(work); });
  work();
  std::ranges::for_each(helpers, &std::future<void>::get);
  return matrix;
}

std::vector<std::vector<std::string>> route_junctions(const Instance& instance,
                                                      const Result& result) {
  if (!instance.network) {
    return {};
  }
  const Network& network = *instance.network;
  std::vector<std::vector<std::string>> junctions(result.routes.size());
  if (!is_sound(network, instance.size()) || network.stops.empty()) {
    for (std::size_t route = 0; route < junctions.size(); ++route) {
      if (const auto found = network.recorded.find(result.routes[route].nodes);
          found != network.recorded.end()) {
        junctions[route] = found->second;
      }
    }
    return junctions;
  }
  // Last legs are sought backwards, so that one search serves all routes that share an end.
  WaysByStart onwards;
  WaysByStart homewards;
  const auto way_of = [&](const std::vector<int>& nodes, std::size_t leg) -> std::vector<int>& {
    const int from = network.stops.at(nodes[leg - 1]);
    const int to = network.stops.at(nodes[leg]);
    return leg + 1 == nodes.size() ? homewards[to][from] : onwards[from][to];
  };
  for (const Route& route : result.routes) {
    for (std::size_t leg = 1; leg < route.nodes.size(); ++leg) {
      way_of(route.nodes, leg);
    }
  }
  find_ways(network, false, onwards);
  find_ways(network, true, homewards);
  for (std::size_t route = 0; route < junctions.size(); ++route) {
    const std::vector<int>& nodes = result.routes[route].nodes;
    if (visits_of(instance.fleet, static_cast<int>(route), nodes).empty()) {
      continue;
    }
    junctions[route].push_back(network.junctions[network.stops.at(nodes[0])]);
    for (std::size_t leg = 1; leg < nodes.size(); ++leg) {
      const std::vector<int>& way = way_of(nodes, leg);
      for (std::size_t step = 1; step < way.size(); ++step) {
        junctions[route].push_back(
            network.junctions[way[leg + 1 == nodes.size() ? step : way.size() - 1 - step]]);
      }
    }
  }
  return junctions;
}

}  // namespace mtsp
