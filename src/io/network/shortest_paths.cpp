#include <sched.h>

#include <algorithm>
#include <atomic>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>
#include <cmath>
#include <future>
#include <limits>
#include <numeric>
#include <span>
#include <tuple>
#include <utility>

#include "io/network/network.hpp"
#include "model/routes.hpp"
#include "mtsp/io/write_result.hpp"

namespace mtsp {
namespace {

constexpr double unreached = std::numeric_limits<double>::infinity();

using Roads = boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, double,
                                                 boost::no_property, unsigned, unsigned>;

/// With junction j as vertex `vertex_of[j]`.
Roads roads_of(const Network& network, const std::vector<unsigned>& vertex_of, bool reversed) {
  std::vector<std::pair<unsigned, unsigned>> ends;
  std::vector<double> lengths;
  for (const auto& [from, to, length] : network.links) {
    ends.emplace_back(vertex_of[reversed ? to : from], vertex_of[reversed ? from : to]);
    lengths.push_back(length);
  }
  return {boost::edges_are_unsorted_multi_pass, ends.begin(), ends.end(), lengths.begin(),
          static_cast<unsigned>(vertex_of.size())};
}

std::vector<unsigned> own_numbers(const Network& network) {
  std::vector<unsigned> numbers(network.junctions.size());
  std::iota(numbers.begin(), numbers.end(), 0);
  return numbers;
}

/// Numbers the junctions breadth first, so that neighbours lie together in memory.
std::vector<unsigned> numbers_by_nearness(const Network& network) {
  const Roads roads = roads_of(network, own_numbers(network), false);
  constexpr unsigned none = std::numeric_limits<unsigned>::max();
  std::vector<unsigned> numbers(network.junctions.size(), none);
  std::vector<unsigned> order;
  const auto reach = [&](unsigned junction) {
    if (numbers[junction] == none) {
      numbers[junction] = order.size();
      order.push_back(junction);
    }
  };
  for (unsigned root = 0, next = 0; root < numbers.size(); ++root) {
    for (reach(root); next < order.size(); ++next) {
      const auto [first, last] = adjacent_vertices(order[next], roads);
      std::for_each(first, last, reach);
    }
  }
  return numbers;
}

/// Dijkstra's search from one vertex, until it has settled some others.
class PathSearch {
 public:
  explicit PathSearch(const Roads& roads)
      : roads_(roads),
        distances_(num_vertices(roads)),
        before_(num_vertices(roads)),
        is_wanted_(num_vertices(roads)) {}

  void run(unsigned start, std::span<const unsigned> targets) {
    std::ranges::fill(distances_, unreached);
    std::ranges::fill(is_wanted_, 0);
    wanted_ = 0;
    for (const unsigned target : targets) {
      wanted_ += std::exchange(is_wanted_[target], 1) == 0 ? 1 : 0;
    }
    distances_[start] = 0;
    try {
      boost::dijkstra_shortest_paths_no_color_map_no_init(
          roads_, start, before_.data(), distances_.data(), get(boost::edge_bundle, roads_),
          get(boost::vertex_index, roads_), std::less<>(), std::plus<>(), unreached, 0.0,
          Stopper{{}, this});
    } catch (const Settled&) {
      // Boost.Graph has no other way to end a search.
    }
  }

  [[nodiscard]] double distance(unsigned target) const { return distances_[target]; }

  /// From the target back to the start, with both; just those two if there is no way.
  [[nodiscard]] std::vector<unsigned> way_back(unsigned target, unsigned start) const {
    std::vector<unsigned> way{target};
    while (way.back() != start) {
      way.push_back(distances_[target] == unreached ? start : before_[way.back()]);
    }
    return way;
  }

 private:
  struct Settled {};

  struct Stopper : boost::default_dijkstra_visitor {
    void examine_vertex(unsigned vertex, const Roads& /*roads*/) const {
      if (search->is_wanted_[vertex] != 0 && --search->wanted_ == 0) {
        throw Settled();
      }
    }

    PathSearch* search;
  };

  const Roads& roads_;
  std::vector<double> distances_;
  std::vector<unsigned> before_;
  std::vector<char> is_wanted_;
  std::size_t wanted_ = 0;
};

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
using Ways = std::map<unsigned, std::map<unsigned, std::vector<unsigned>>>;

void find_ways(const Network& network, bool reversed, Ways& ways) {
  const Roads roads = roads_of(network, own_numbers(network), reversed);
  PathSearch search(roads);
  for (auto& [start, found] : ways) {
    std::vector<unsigned> targets;
    for (const auto& target : found) {
      targets.push_back(target.first);
    }
    search.run(start, targets);
    for (auto& [target, way] : found) {
      way = search.way_back(target, start);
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
  const std::vector<unsigned> vertex_of = numbers_by_nearness(network);
  const Roads roads = roads_of(network, vertex_of, false);
  // Where streets go both ways, a stop needs only those before it, which lie to one side of it.
  const bool two_way = is_two_way(network);
  const std::size_t side = network.stops.size();
  std::vector<std::size_t> nodes(side);
  std::iota(nodes.begin(), nodes.end(), 0);
  std::ranges::stable_sort(nodes, {},
                           [&](std::size_t node) { return vertex_of[network.stops[node]]; });
  std::vector<unsigned> vertices(side);
  std::ranges::transform(nodes, vertices.begin(),
                         [&](std::size_t node) { return vertex_of[network.stops[node]]; });

  std::vector<double> matrix(side * side);
  std::atomic<std::size_t> next = 0;
  const auto work = [&] {
    PathSearch search(roads);
    for (std::size_t from = 0; (from = next++) < side;) {
      const std::size_t count = two_way ? from + 1 : side;
      search.run(vertices[from], std::span(vertices).first(count));
      for (std::size_t to = 0; to < count; ++to) {
        matrix[nodes[from] * side + nodes[to]] = search.distance(vertices[to]);
        if (two_way) {
          matrix[nodes[to] * side + nodes[from]] = search.distance(vertices[to]);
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
  Ways onwards;
  Ways homewards;
  const auto way_of = [&](const std::vector<int>& nodes,
                          std::size_t leg) -> std::vector<unsigned>& {
    const unsigned from = network.stops.at(nodes[leg - 1]);
    const unsigned to = network.stops.at(nodes[leg]);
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
    if (visits_of(instance.fleet, nodes).empty()) {
      continue;
    }
    junctions[route].push_back(network.junctions[network.stops.at(nodes[0])]);
    for (std::size_t leg = 1; leg < nodes.size(); ++leg) {
      const std::vector<unsigned>& way = way_of(nodes, leg);
      for (std::size_t step = 1; step < way.size(); ++step) {
        junctions[route].push_back(
            network.junctions[way[leg + 1 == nodes.size() ? step : way.size() - 1 - step]]);
      }
    }
  }
  return junctions;
}

}  // namespace mtsp
