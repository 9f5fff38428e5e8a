#include "bound/least_salesmen.hpp"

#include <algorithm>
#include <bitset>
#include <functional>
#include <numeric>
#include <span>

#include "model/own_trips.hpp"
#include "model/routes.hpp"
#include "model/timetable.hpp"

namespace mtsp {
namespace {

/// The clique is sought among those with the narrowest windows, from some of them.
constexpr int most_errands = 400;
constexpr int most_clique_seeds = 40;

/// How many of the roomiest salesmen hold `amount`; one more than the fleet if all do not.
int salesmen_holding(const Fleet& fleet, double amount, const std::function<double(int)>& room_of) {
  std::vector<double> rooms(fleet.salesmen);
  for (int who = 0; who < fleet.salesmen; ++who) {
    rooms[who] = room_of(who);
  }
  std::ranges::sort(rooms, std::greater{});
  std::partial_sum(rooms.begin(), rooms.end(), rooms.begin());
  return 1 + static_cast<int>(std::ranges::lower_bound(rooms, amount * (1 - 1e-9)) - rooms.begin());
}

struct Call {
  int city;
  Window window;
};

/// A city, or a pickup and its delivery.
using Errand = std::vector<Call>;

class Conflicts {
 public:
  explicit Conflicts(const Instance& instance)
      : instance_(instance), trips_(instance), speed_(instance.fleet.top_speed()) {
    std::vector<int> groups = trips_.groups();
    const auto end = groups.begin() + std::min<std::ptrdiff_t>(std::ssize(groups), most_errands);
    std::ranges::partial_sort(groups, end, {}, [&](int city) {
      return std::pair(instance.window(city).closes - instance.window(city).opens, city);
    });
    for (const int group : std::span(groups.begin(), end)) {
      const int first = std::ranges::max(trips_.members(group), {},
                                         [&](int city) { return trips_.delivery(city); });
      Errand& errand = errands_.emplace_back(1, Call{first, trips_.reach(first)});
      if (const int second = trips_.delivery(first); second >= 0) {
        errand.push_back({second, trips_.reach(second)});
      }
    }
  }

  /// Greedy, by falling degree.
  std::vector<int> clique() {
    const int count = static_cast<int>(errands_.size());
    std::vector<std::bitset<most_errands>> apart(count);
    for (int one = 0; one < count; ++one) {
      for (int other = 0; other < one; ++other) {
        apart[one][other] = apart[other][one] = !interleave(errands_[one], errands_[other], -1, 0);
      }
    }
    std::vector<int> order(count);
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater{}, [&](int one) { return apart[one].count(); });
    std::vector<int> largest;
    for (const int seed : std::span(order).first(std::min(count, most_clique_seeds))) {
      std::vector<int> cities{errands_[seed].front().city};
      std::bitset<most_errands> open = apart[seed];
      for (const int next : order) {
        if (open[next]) {
          cities.push_back(errands_[next].front().city);
          open &= apart[next];
        }
      }
      largest = cities.size() > largest.size() ? cities : largest;
    }
    std::ranges::sort(largest);
    return largest;
  }

 private:
  /// Whether the fastest salesman, leaving `from` at `now`, can make the calls of both in time.
  bool interleave(std::span<const Call> one, std::span<const Call> other, int from, double now) {
    const auto begins_with = [&](std::span<const Call> first, std::span<const Call> second) {
      if (first.empty()) {
        return false;
      }
      const auto [city, window] = first.front();
      const double begin =
          std::max(window.opens, from < 0 ? 0 : now + trips_.ways().between(from, city) / speed_);
      return !is_late(begin, window.closes) &&
             interleave(first.subspan(1), second, city,
                        begin + (instance_.service.empty() ? 0 : instance_.service[city]));
    };
    return (one.empty() && other.empty()) || begins_with(one, other) || begins_with(other, one);
  }

  const Instance& instance_;
  OwnTrips trips_;
  double speed_;
  std::vector<Errand> errands_;
};

}  // namespace

LeastSalesmen least_salesmen(const Instance& instance) {
  const Fleet& fleet = instance.fleet;
  LeastSalesmen least;
  if (fleet.allow_unserved) {
    return least;
  }
  const std::vector<int> cities = city_nodes(instance);
  least.count = salesmen_holding(fleet, static_cast<double>(cities.size()),
                                 [&](int who) { return fleet.max_stops_of(who); });
  if (!fleet.capacities.empty() && !fleet.reload) {
    double loaded = 0;
    for (const int city : cities) {
      loaded += is_pickup(instance, city) ? 0 : instance.demand[city];
    }
    least.count =
        std::max(least.count,
                 salesmen_holding(fleet, loaded, [&](int who) { return fleet.capacity_of(who); }));
  }
  if (instance.has_clock()) {
    least.apart = Conflicts(instance).clique();
    least.count = std::max(least.count, static_cast<int>(least.apart.size()));
  }
  return least;
}

}  // namespace mtsp
