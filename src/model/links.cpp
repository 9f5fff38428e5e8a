#include "model/links.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

#include "model/routes.hpp"

namespace mtsp {
namespace {

/// Disjoint sets of nodes, each named by its first.
class NodeGroups {
 public:
  explicit NodeGroups(int nodes) : first_(nodes) { std::iota(first_.begin(), first_.end(), 0); }

  void join(int one, int other) {
    one = find(one);
    other = find(other);
    first_[std::max(one, other)] = std::min(one, other);
  }

  std::vector<int> by_node() {
    for (int& first : first_) {
      first = first_[first];
    }
    return first_;
  }

 private:
  int find(int node) {
    while (first_[node] != node) {
      node = first_[node] = first_[first_[node]];
    }
    return node;
  }

  std::vector<int> first_;
};

}  // namespace

std::vector<int> deliveries_of(const Instance& instance) {
  std::vector<int> deliveries = instance.deliver_to;
  if (deliveries.empty()) {
    return deliveries;
  }
  std::vector<bool> is_city(deliveries.size());
  for (const int city : city_nodes(instance)) {
    is_city[city] = true;
  }
  for (int node = 0; node < std::ssize(deliveries); ++node) {
    int& target = deliveries[node];
    target = is_city[node] && target >= 0 && is_city[target] ? target : -1;
  }
  return deliveries;
}

std::vector<int> places_of(const Instance& instance) {
  if (!instance.fleet.together) {
    return {};
  }
  std::vector<int> cities = city_nodes(instance);
  NodeGroups places(instance.size());
  if (instance.metric == Metric::matrix) {
    for (auto one = cities.begin(); one != cities.end(); ++one) {
      for (auto other = cities.begin(); other != one; ++other) {
        if (instance.distance(*one, *other) == 0 && instance.distance(*other, *one) == 0) {
          places.join(*one, *other);
        }
      }
    }
    return places.by_node();
  }
  const auto place = [&](int city) {
    const Point& point = instance.points[city];
    return std::tie(point.x, point.y, point.z);
  };
  std::ranges::sort(cities, {}, place);
  for (int index = 1; index < std::ssize(cities); ++index) {
    if (place(cities[index - 1]) == place(cities[index])) {
      places.join(cities[index - 1], cities[index]);
    }
  }
  return places.by_node();
}

std::vector<int> linked_groups(const Instance& instance) {
  return linked_groups(deliveries_of(instance), places_of(instance), instance.size());
}

std::vector<int> linked_groups(const std::vector<int>& deliveries, const std::vector<int>& places,
                               int nodes) {
  NodeGroups groups(nodes);
  for (const std::vector<int>* links : {&deliveries, &places}) {
    for (int node = 0; node < std::ssize(*links); ++node) {
      if ((*links)[node] >= 0) {
        groups.join(node, (*links)[node]);
      }
    }
  }
  return groups.by_node();
}

}  // namespace mtsp
