#include "engines/tuned/cooperation/region_board.hpp"

#include <algorithm>

namespace mtsp {

std::size_t RegionBoard::bytes(const Problem& problem) {
  return problem.anchored_bytes() + sizeof(RouteTotals) * problem.salesmen() +
         sizeof(int) * (std::size_t{3} * problem.nodes() + problem.cities());
}

RegionBoard::RegionBoard(const Problem& problem, std::span<std::byte> memory, bool leads)
    : whole_(problem), own_(memory.empty() ? bytes(problem) : 0) {
  memory = memory.empty() ? own_ : memory;
  totals_ = carve<RouteTotals>(memory, problem.salesmen());
  if (problem.roams()) {
    anchored_ = problem.anchored_in(carve<std::byte>(memory, problem.anchored_bytes()), leads);
  }
  order_ = carve<int>(memory, problem.nodes());
  position_ = carve<int>(memory, problem.nodes());
  route_ = carve<int>(memory, problem.nodes());
  cities_ = carve<int>(memory, problem.cities());
}

void RegionBoard::post_routes(const Solution& solution) {
  int next = 0;
  for (int salesman = 0; salesman < solution.routes(); ++salesman) {
    const auto place = [&](int node) {
      position_[node] = next;
      route_[node] = salesman;
      order_[next++] = node;
    };
    place(whole_.start(salesman));
    std::ranges::for_each(solution.route(salesman), place);
    place(whole_.end(salesman));
    if (!whole_.route_cost().plain()) {
      totals_[salesman] = visits_on(whole_, solution.route(salesman));
    }
  }
}

}  // namespace mtsp
