#include "support/rules.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <vector>

#include "model/routes.hpp"
#include "model/timetable.hpp"
#include "model/violations.hpp"
#include "support/instances.hpp"

namespace mtsp::test {
namespace {

/// Draws the values of each rule, on the scale of a typical leg.
class RuleMaker {
 public:
  RuleMaker(Instance& instance, Random& random)
      : instance_(instance),
        fleet_(instance.fleet),
        random_(random),
        cities_(city_nodes(instance)) {
    random_.shuffle(cities_);
    for (const int city : cities_) {
      for (const int other : cities_) {
        leg_ += instance.distance(city, other) / fleet_.speed_of(0);
      }
      leg_ += instance.service.empty() ? 0 : instance.service[city] * std::ssize(cities_);
    }
    leg_ /= std::pow(cities_.size(), 2);
    day_ = leg_ * (4 + 7.0 / fleet_.salesmen);
  }

  /// In the order of rule_names.
  void add(int rule) {
    constexpr std::array adders{&RuleMaker::add_windows,     &RuleMaker::add_shifts,
                                &RuleMaker::add_pairs,       &RuleMaker::add_skills,
                                &RuleMaker::add_max_lengths, &RuleMaker::add_open_routes,
                                &RuleMaker::add_places,      &RuleMaker::add_priorities};
    (this->*adders.at(rule))();
  }

 private:
  double share(double least, double most) {
    return day_ * (least + (most - least) * random_.uniform());
  }

  void add_windows() {
    for (int node = 0; node < instance_.size(); ++node) {
      const bool is_city = std::ranges::count(cities_, node) > 0;
      const double opens = share(0, is_city ? 0.7 : 0.2);
      const Window window{opens, opens + (is_city ? share(0.15, 0.6) : share(0.8, 1.5))};
      instance_.windows.push_back(random_.chance(0.75) ? window : Window{});
    }
    instance_.clock_times = random_.chance(0.5);
  }

  void add_shifts() {
    for (int salesman = 0; salesman < fleet_.salesmen; ++salesman) {
      const double opens = share(0, 0.25);
      fleet_.shifts.push_back({opens, opens + share(0.5, 1.3)});
    }
  }

  /// Chains, several pickups for one stop, and loads for the end of the route.
  void add_pairs() {
    instance_.deliver_to.assign(instance_.size(), -1);
    for (int first = 0; first + 1 < std::ssize(cities_); ++first) {
      if (first == 0 || random_.chance(0.3)) {
        const int later = first + 1 + random_.below(static_cast<int>(cities_.size()) - first - 1);
        const bool to_end = fleet_.has_start() && random_.chance(0.2);
        instance_.deliver_to[cities_[first]] = to_end ? fleet_.starts[0] : cities_[later];
      }
    }
  }

  void add_skills() {
    const auto draw = [&](double chance) {
      Skills skills;
      for (const char* skill : {"crane", "ice"}) {
        skills.insert(skills.end(), random_.chance(chance) ? 1 : 0, skill);
      }
      return skills;
    };
    instance_.skills.resize(instance_.size());
    std::ranges::generate(instance_.skills, [&] { return draw(0.2); });
    fleet_.skills.resize(fleet_.salesmen);
    std::ranges::generate(fleet_.skills, [&] { return draw(0.75); });
  }

  void add_max_lengths() {
    fleet_.max_lengths.resize(fleet_.salesmen);
    std::ranges::generate(fleet_.max_lengths, [&] { return share(0.4, 1.3); });
  }

  void add_open_routes() {
    fleet_.open_routes.assign(fleet_.salesmen, 0);
    fleet_.open_routes[random_.below(fleet_.salesmen)] = 1;
  }

  /// In a matrix the two still differ in their ways to the others.
  void add_places() {
    fleet_.together = true;
    const int one = cities_[random_.below(2)];
    const int other = cities_[2 + random_.below(2)];
    if (instance_.metric == Metric::matrix) {
      instance_.matrix[one * instance_.size() + other] = 0;
      instance_.matrix[other * instance_.size() + one] = 0;
    } else {
      instance_.points[one] = instance_.points[other];
    }
  }

  void add_priorities() {
    fleet_.allow_unserved = true;
    instance_.priority.resize(random_.chance(0.7) ? instance_.size() : 0);
    std::ranges::generate(instance_.priority, [&] { return 1 + random_.below(4); });
    if (random_.chance(0.5)) {
      fleet_.max_length = share(0.3, 0.8);
    }
  }

  Instance& instance_;
  Fleet& fleet_;
  Random& random_;
  std::vector<int> cities_;
  double leg_ = 0;
  double day_ = 0;
};

class PlanSearch {
 public:
  explicit PlanSearch(const Instance& instance)
      : instance_(instance),
        fleet_(instance.fleet),
        cities_(city_nodes(instance)),
        shortest_(fleet_.salesmen) {
    for (unsigned set = 0; set < 1U << cities_.size(); ++set) {
      std::vector<int> order;
      for (unsigned bit = 0; bit < cities_.size(); ++bit) {
        order.insert(order.end(), set >> bit & 1U, cities_[bit]);
      }
      for (int salesman = 0; salesman < fleet_.salesmen; ++salesman) {
        const bool may_idle = fleet_.allow_idle || fleet_.fewest || fleet_.allow_unserved;
        shortest_[salesman].push_back(set > 0    ? shortest_route(salesman, order)
                                      : may_idle ? 0
                                                 : INFINITY);
      }
    }
    share_out(0, (1U << cities_.size()) - 1, {0});
  }

  PlanValue best;

 private:
  [[nodiscard]] std::vector<int> nodes_of(int salesman, int start, const std::vector<int>& order,
                                          unsigned reloads) const {
    std::vector<int> nodes(start < 0 ? 0 : 1, start);
    for (unsigned stop = 0; stop < order.size(); ++stop) {
      nodes.push_back(order[stop]);
      nodes.insert(nodes.end(), reloads >> stop & 1U, start);
    }
    if (fleet_.has_end(salesman)) {
      nodes.push_back(fleet_.ends.empty() ? nodes.front() : fleet_.end_of(salesman));
    }
    return nodes;
  }

  /// A route that is alone in a plan breaks the rules if it has only some of the linked cities.
  [[nodiscard]] double shortest_route(int salesman, std::vector<int> order) const {
    const double origin = instance_.time_origin();
    const std::vector<int> starts =
        fleet_.choose_depot ? fleet_.starts : std::vector{fleet_.start_of(salesman)};
    std::vector<Route> plan(salesman + 1);
    Route& route = plan.back();
    double shortest = INFINITY;
    do {
      for (const int start : starts) {
        for (unsigned reloads = 0; reloads < (fleet_.reload ? 1U << (order.size() - 1) : 1);
             ++reloads) {
          route.nodes = nodes_of(salesman, start, order, reloads);
          time_route(instance_, salesman, origin, route);
          if (route.length < shortest && find_violations(instance_, plan).empty()) {
            shortest = route.length;
          }
        }
      }
    } while (std::ranges::next_permutation(order).found);
    return shortest;
  }

  void share_out(int salesman, unsigned left, PlanValue value) {
    if (salesman == fleet_.salesmen) {
      for (unsigned bit = 0; bit < cities_.size(); ++bit) {
        value.unserved += (left >> bit & 1U) *
                          (instance_.priority.empty() ? 1 : instance_.priority[cities_[bit]]);
      }
      const auto rank = [](const PlanValue& of) {
        return std::tie(of.unserved, of.employed, of.longest);
      };
      if ((left == 0 || fleet_.allow_unserved) && rank(value) < rank(best)) {
        best = value;
      }
      return;
    }
    for (unsigned set = 0; set <= left; ++set) {
      if (const double length = shortest_[salesman][set];
          (set & ~left) == 0 && std::isfinite(length)) {
        share_out(salesman + 1, left & ~set,
                  {0, value.employed + (fleet_.fewest && set != 0 ? 1 : 0),
                   std::max(value.longest, length)});
      }
    }
  }

  const Instance& instance_;
  const Fleet& fleet_;
  std::vector<int> cities_;
  /// By salesman, and then by set of cities.
  std::vector<std::vector<double>> shortest_;
};

}  // namespace

RuledJob ruled_job(int seed) {
  using enum FleetOption;
  Random random(seed);
  const Features features{static_cast<Features::Costs>(random.below(5)),
                          static_cast<Features::Ends>(random.below(4)), random.chance(0.3),
                          random.chance(0.3), random.chance(0.6)};
  const int salesmen = std::array{1, 2, 2, 2, 3}.at(random.below(5));
  const int start = random.below(8);
  // A start that is ignored becomes a city, and a further depot is taken from them.
  const int cities = start == 0 ? 5 - (features.own_depots ? salesmen : 1) : start == 1 ? 6 : 5;
  RuledJob job{featured_instance(features, std::max(cities, salesmen), salesmen, seed),
               "seed " + std::to_string(seed) + ", salesmen " + std::to_string(salesmen) + ", " +
                   features.describe()};
  Fleet& fleet = job.instance.fleet;
  const auto add_if = [&](bool drawn, FleetOption option) {
    if (drawn) {
      add_option(option, random, job.instance);
      job.description += ", " + std::string(fleet_option_names.at(static_cast<int>(option)));
    }
  };
  add_if(start == 0, start_anywhere);
  add_if(start == 1, choose_depot);
  fleet.fewest = random.chance(0.2);
  // Alike salesmen are employed by number, whatever their pins.
  const bool pinned = random.chance(0.15);
  add_if(random.chance(0.25) || (pinned && fleet.fewest), speeds);
  add_if(random.chance(0.1), max_stops);
  add_if(random.chance(0.1), min_stops);
  for (int who = 0; who < std::ssize(fleet.min_stops); ++who) {
    fleet.min_stops[who] = std::min(fleet.min_stops[who], fleet.max_stops_of(who));
  }
  add_if(random.chance(0.35), capacity);
  add_if(start > 1 && random.chance(0.15), reload);
  add_if(pinned, pins);
  add_if(random.chance(0.1), balance);
  fleet.objective = random.chance(0.4) ? TimeObjective::finish : TimeObjective::duration;
  job.description += std::string(fleet.fewest ? ", fewest" : "") +
                     (fleet.objective == TimeObjective::finish ? ", finish" : "");
  RuleMaker maker(job.instance, random);
  for (int rule = 0; rule < std::ssize(rule_names); ++rule) {
    if ((static_cast<unsigned>(seed) >> static_cast<unsigned>(rule) & 1U) != 0) {
      maker.add(rule);
      job.description += ", " + std::string(rule_names.at(rule));
    }
  }
  return job;
}

PlanValue best_plan(const Instance& instance) { return PlanSearch(instance).best; }

}  // namespace mtsp::test
