#include "search/pool/route_pool.hpp"

#include <algorithm>
#include <utility>

#include "search/tuning.hpp"

namespace mtsp {
namespace {

template <class Cities>
std::uint64_t hash_of_route(int kind, const Cities& cities) {
  std::uint64_t sum = kind;
  for (const std::uint64_t city : cities) {
    const std::uint64_t spread = (city + 1) * 0x9e3779b97f4a7c15U;
    sum += (spread ^ (spread >> 32U)) * spread;
  }
  return sum;
}

}  // namespace

bool gains_from_route_pool(const Problem& problem) {
  return problem.route_cost().plain() && !problem.roams() && problem.surroundings() == nullptr &&
         problem.salesmen() >= 3 && problem.salesmen() <= 32 &&
         problem.cities() >= 2 * problem.salesmen() &&
         problem.cities() <= std::min(100 * problem.salesmen(), 1000);
}

std::vector<int> kinds_of_salesmen(const Problem& problem) {
  const auto places = [&](int one) {
    return std::pair(problem.instance_node(problem.start(one)),
                     problem.instance_node(problem.end(one)));
  };
  std::vector<int> kinds(problem.salesmen());
  for (int salesman = 0; salesman < problem.salesmen(); ++salesman) {
    while (places(kinds[salesman]) != places(salesman)) {
      ++kinds[salesman];
    }
  }
  return kinds;
}

RoutePool::RoutePool(const Problem& problem, std::vector<PooledRoute> routes)
    : routes_(std::move(routes)) {
  std::erase_if(routes_, [&](const PooledRoute& route) {
    return !std::ranges::all_of(route.cities, [&](int city) { return problem.is_city(city); });
  });
  recount();
}

void RoutePool::offer(int kind, std::span<const int> cities, double length) {
  const auto [entry, is_new] = index_.try_emplace(hash_of_route(kind, cities), routes_.size());
  if (is_new) {
    routes_.emplace_back();
    stops_ += cities.size();
  }
  if (PooledRoute& route = routes_[entry->second]; is_new || length < route.length * (1 - 1e-9)) {
    route = {kind, length, {cities.begin(), cities.end()}};
  }
  if (stops_ > tuning::most_pooled_stops) {
    routes_.erase(routes_.begin(), routes_.begin() + std::ssize(routes_) / 2);
    recount();
  }
}

void RoutePool::drop_longer_than(double length) {
  if (std::erase_if(routes_, [=](const PooledRoute& route) { return route.length > length; }) > 0) {
    recount();
  }
}

void RoutePool::recount() {
  index_.clear();
  stops_ = 0;
  for (std::size_t index = 0; index < routes_.size(); ++index) {
    index_.emplace(hash_of_route(routes_[index].kind, routes_[index].cities), index);
    stops_ += routes_[index].cities.size();
  }
}

}  // namespace mtsp
