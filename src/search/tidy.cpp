#include "search/tidy.hpp"

#include <algorithm>
#include <vector>

#include "search/annealer.hpp"

namespace mtsp {
namespace {

/// The same cities in an equally short order can add up to a hair more. Such a route gets its old
/// order back.
void undo_rounding(const Problem& problem, const Solution& original, Solution& tidied) {
  for (int salesman = 0; salesman < tidied.routes(); ++salesman) {
    if (tidied.lengths[salesman] <= original.score.longest) {
      continue;
    }
    for (int other = 0; other < original.routes(); ++other) {
      if ((other == salesman || problem.uniform_fleet()) &&
          std::ranges::is_permutation(original.route(other), tidied.route(salesman))) {
        std::ranges::copy(original.route(other), tidied.cities.begin() + tidied.offsets[salesman]);
      }
    }
  }
  tidied.evaluate(problem);
}

/// Holds the longest routes, ever more of them, and shortens the longest of the rest.
void level_the_rest(const Problem& problem, Annealer& annealer, double most_seconds, Solution& best,
                    Random& random, Meter& meter) {
  // A tiny instance may need its routes rearranged as a whole, which takes many short tries.
  const int tries = problem.cities() <= 30 ? 8 : 1;
  std::vector<int> counts;
  for (int held = 1; held < problem.salesmen(); held += 1 + held / 8) {
    counts.insert(counts.end(), tries, held);
  }
  const double seconds =
      std::min(most_seconds / static_cast<double>(counts.size()), 5e-4 * problem.cities() / tries);
  const double temperature = problem.cities() <= 200 ? 0.5 * tries : 0.02;
  for (const int held : counts) {
    Cooling cooling{{.temperature = temperature, .softness = 0.03, .base = 0.01},
                    {.temperature = 0.004, .softness = 0.0002, .base = 0.01},
                    meter.now(),
                    meter.now() + seconds};
    cooling.held = held;
    Solution current = best;
    annealer.run(cooling, cooling.end, current, best, random, meter);
  }
}

}  // namespace

double tidying_seconds(const Problem& problem) {
  // A tenth of a second would reach hardly any city of a larger instance.
  constexpr int most_cities = 50'000;
  const bool is_futile = problem.salesmen() == 1 || problem.cities() > most_cities;
  return is_futile ? 0 : std::min(0.2, 6e-4 * problem.cities());
}

Solution tidy(const Problem& problem, Solution solution, std::optional<double> seconds) {
  const double most_seconds = tidying_seconds(problem);
  if (most_seconds == 0) {
    return solution;
  }
  constexpr AnnealingLevel cold{.temperature = 1e-9};
  const double limit = solution.score.longest;
  // Routes as even as this were all under the search's pressure already.
  const bool even = solution.score.total > 0.995 * limit * problem.salesmen();
  const double phase = seconds.value_or(even ? std::min(0.01, most_seconds) : most_seconds) / 2;
  Annealer annealer(problem);
  Random random;
  Meter meter = seconds ? Meter::timing(0) : Meter::counting(0);
  Solution best = solution;
  if (problem.route_cost().balances()) {
    level_the_rest(problem, annealer, seconds.value_or(0.2), best, random, meter);
    return best;
  }
  // A large instance has no time to recover from any level.
  for (const AnnealingLevel& first :
       {problem.cities() <= 2000 ? AnnealingLevel{.temperature = 0.5} : cold, cold}) {
    const AnnealingLevel last{.temperature = first.temperature / 20};
    const Cooling cooling{first, last, meter.now(), meter.now() + phase, limit};
    Solution current = best;
    annealer.run(cooling, cooling.end, current, best, random, meter);
  }
  undo_rounding(problem, solution, best);
  return best.score.longest <= limit && best.score.violation <= solution.score.violation ? best
                                                                                         : solution;
}

}  // namespace mtsp
