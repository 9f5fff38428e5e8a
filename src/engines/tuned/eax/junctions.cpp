#include "engines/tuned/eax/junctions.hpp"

#include <map>
#include <utility>

namespace mtsp {

Junctions::Junctions(const Problem& problem)
    : cities_(problem.cities()),
      side_mask_(problem.directed() ? 1 : 0),
      of_terminal_(2 * problem.salesmen()) {
  const bool ends_are_starts = !problem.directed() && problem.uniform_fleet();
  std::map<std::pair<int, int>, std::vector<int>> alike;
  for (int terminal = 0; terminal < 2 * problem.salesmen(); ++terminal) {
    const int role = ends_are_starts ? 0 : terminal % 2;
    const int place = problem.roams() ? terminal : problem.instance_node(cities_ + terminal);
    alike[{place, role}].push_back(terminal);
  }
  int junction = 2 * cities_;
  for (const auto& [kind, terminals] : alike) {
    for (const int terminal : terminals) {
      of_terminal_[terminal] = junction;
    }
    junction += static_cast<int>(terminals.size());
  }
}

}  // namespace mtsp
