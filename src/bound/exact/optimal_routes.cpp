#include "bound/exact/optimal_routes.hpp"

#include <cmath>
#include <map>
#include <tuple>

#include "bound/exact/partition.hpp"
#include "bound/exact/subset_routes.hpp"
#include "model/missing_links.hpp"
#include "model/routes.hpp"

namespace mtsp {
namespace {

/// On a typical core: for each subset and city of a table of paths, and each step of a convolution.
constexpr double seconds_per_path = 6e-9;
constexpr double seconds_per_split = 4e-10;
/// The work is worth this long under any time limit, and no signal should wait longer than that.
constexpr double least_exact_seconds = 0.1;
constexpr double most_exact_seconds = 2;

class ExactSolver {
 public:
  ExactSolver(const Instance& instance, std::vector<int> cities)
      : instance_(instance),
        fleet_(instance.fleet),
        cities_(std::move(cities)),
        missing_(find_missing_links(instance).threshold),
        pinned_(fleet_.salesmen) {
    for (std::size_t city = 0; city < cities_.size() && !fleet_.pins.empty(); ++city) {
      if (const int owner = fleet_.pins[cities_[city]]; owner >= 0) {
        pinned_[owner] |= 1U << city;
        all_pinned_ |= 1U << city;
      }
    }
    alike_ = all_pinned_ == 0 && are_alike(fleet_);
    // No more salesmen of one kind can work than there are cities.
    std::map<std::tuple<Travel, double, int, int, Subset, Subset, double>, std::size_t> of_kind;
    for (int who = 0; who < fleet_.salesmen; ++who) {
      const std::size_t count =
          ++of_kind[{travel_of(who), fleet_.speed_of(who), fleet_.min_stops_of(who),
                     fleet_.max_stops_of(who), pinned_[who], beyond_skills(who), own_limit(who)}];
      const bool spare = count > cities_.size() || fleet_.max_stops_of(who) == 0;
      if (!spare || !fleet_.allow_idle) {
        workers_.push_back(who);
        travellers_.emplace(travel_of(who), who);
      }
    }
  }

  [[nodiscard]] double nominal_seconds() const {
    const auto cities = static_cast<double>(cities_.size());
    const auto workers = static_cast<double>(workers_.size());
    const double table = seconds_per_path * cities * std::pow(2, cities);
    const double convolution = seconds_per_split * std::pow(3, cities);
    double seconds = alike_ ? convolution : 2 * std::max(workers - 2, 0.0) * convolution;
    for (const auto& [travel, who] : travellers_) {
      seconds +=
          routes_of(who, cities_).path_tables() * (table + (fleet_.reload ? 1.5 * convolution : 0));
    }
    return seconds;
  }

  [[nodiscard]] std::vector<Route> solve() const {
    if (workers_.empty() || (workers_.size() > cities_.size() && !fleet_.allow_idle)) {
      return {};
    }
    const std::vector<Subset> shares = best_partition(lengths(), alike_, fleet_.tie_break);
    if (shares.empty()) {
      return {};
    }
    std::vector<std::vector<int>> visits(fleet_.salesmen);
    for (std::size_t worker = 0; worker < workers_.size(); ++worker) {
      // Of salesmen who are alike, it is the last who should stay at home.
      const Subset share = shares[alike_ ? workers_.size() - 1 - worker : worker];
      for (Subset left = share; left != 0; left &= left - 1) {
        visits[workers_[worker]].push_back(cities_[std::countr_zero(left)]);
      }
    }
    std::vector<Route> routes(fleet_.salesmen);
    for (int who = 0; who < fleet_.salesmen; ++who) {
      routes[who].nodes = routes_of(who, visits[who]).nodes();
    }
    measure_routes(instance_, routes);
    return routes;
  }

 private:
  /// All that SubsetRoutes asks of a salesman.
  using Travel = std::tuple<int, int, bool, double>;

  [[nodiscard]] Travel travel_of(int who) const {
    return {fleet_.start_of(who), fleet_.end_of(who), fleet_.is_open(who), fleet_.capacity_of(who)};
  }
  [[nodiscard]] Subset beyond_skills(int who) const {
    Subset beyond = 0;
    for (std::size_t city = 0; city < cities_.size() && !instance_.skills.empty(); ++city) {
      beyond |= fleet_.has_skills(who, instance_.skills[cities_[city]]) ? 0 : 1U << city;
    }
    return beyond;
  }
  [[nodiscard]] double own_limit(int who) const {
    return fleet_.max_lengths.empty() ? INFINITY : fleet_.max_length_of(who) * (1 + 1e-12);
  }
  [[nodiscard]] SubsetRoutes routes_of(int who, const std::vector<int>& cities) const {
    return {instance_, cities, who, missing_};
  }

  /// By worker.
  [[nodiscard]] std::vector<SubsetTable> lengths() const {
    std::map<Travel, SubsetTable> distances;
    for (const auto& [travel, who] : travellers_) {
      distances[travel] = routes_of(who, cities_).distances();
    }
    const SubsetTable service = subset_sums(cities_, instance_.service);
    std::vector<SubsetTable> tables;
    for (const int who : workers_) {
      SubsetTable& table = tables.emplace_back(distances[travel_of(who)]);
      const double speed = fleet_.speed_of(who);
      const int fewest = fleet_.min_stops_of(who);
      const int most = fleet_.max_stops_of(who);
      const Subset beyond = beyond_skills(who);
      const double limit = own_limit(who);
      for (Subset set = 1; set < table.size(); ++set) {
        const int stops = std::popcount(set);
        const double length = table[set] / speed + service[set];
        const bool allowed = stops >= fewest && stops <= most &&
                             (set & all_pinned_) == pinned_[who] && (set & beyond) == 0 &&
                             length <= limit;
        table[set] = allowed ? length : impossible;
      }
      table[0] = fleet_.allow_idle ? 0 : impossible;
    }
    return tables;
  }

  const Instance& instance_;
  const Fleet& fleet_;
  std::vector<int> cities_;
  double missing_;
  /// By salesman.
  std::vector<Subset> pinned_;
  Subset all_pinned_ = 0;
  bool alike_ = false;
  /// The salesmen whom a best solution may need, and one of them for each way to travel.
  std::vector<int> workers_;
  std::map<Travel, int> travellers_;
};

}  // namespace

std::vector<Route> optimal_routes(const Instance& instance, std::optional<double> time_limit) {
  std::vector<int> cities = city_nodes(instance);
  const Fleet& fleet = instance.fleet;
  const bool order_matters = instance.has_clock() || !instance.deliver_to.empty() || fleet.together;
  if (std::ssize(cities) > most_cities_solved_exactly || fleet.fewest || fleet.allow_unserved ||
      order_matters) {
    return {};
  }
  const ExactSolver solver(instance, std::move(cities));
  const double allowed =
      std::clamp(time_limit.value_or(most_exact_seconds), least_exact_seconds, most_exact_seconds);
  return solver.nominal_seconds() <= allowed ? solver.solve() : std::vector<Route>{};
}

}  // namespace mtsp
