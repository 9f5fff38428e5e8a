#include "search/moves/reinsertion.hpp"

#include <algorithm>
#include <numeric>
#include "search/moves/insertion_order.hpp"
#include "search/tuning.hpp"

namespace mtsp {

Reinsertion::Reinsertion(const Problem& problem, RouteSegments& routes)
    : problem_(problem),
      routes_(routes),
      insertion_(problem, routes),
      listed_(rules_.requests()),
      hosting_(problem.salesmen()) {}

void Reinsertion::price_by(const Objective& objective, double travel,
                           std::vector<double>* absences) {
  objective_ = &objective;
  travel_price_ = travel;
  absences_ = absences;
  if (absences != nullptr) {
    absences->resize(rules_.requests());
  }
}

RulePrices Reinsertion::prices() const {
  return packs() ? RulePrices{} : RulePrices{objective_, travel_price_};
}

double Reinsertion::take_work() {
  return 6.0 * static_cast<double>(routes_.take_work()) +
         14.0 * static_cast<double>(insertion_.take_work());
}

int Reinsertion::choose_seed(int seed, Random& random) {
  const std::span<const int> unserved = routes_.unserved();
  if (!unserved.empty() && random.chance(tuning::unserved_seed_chance)) {
    const std::span<const int> cities =
        rules_.members(unserved[random.below(static_cast<int>(unserved.size()))]);
    seed = cities[random.below(static_cast<int>(cities.size()))];
  }
  return seed_ = seed;
}

void Reinsertion::add_request(int request) {
  if (!listed_[request]) {
    listed_[request] = true;
    requests_.push_back(request);
  }
}

void Reinsertion::gather_requests(std::vector<int>& taken, Random& random) {
  for (const int city : taken) {
    add_request(rules_.stop(city).request);
  }
  for (const int request : requests_) {
    for (const int city : rules_.members(request)) {
      if (links_[city].route != LinkedRoutes::no_route) {
        routes_.cut(links_[city].previous, links_[city].next, taken);
      }
    }
  }
  const std::span<const int> unserved = routes_.unserved();
  const auto count = static_cast<int>(unserved.size());
  constexpr int most = tuning::unserved_tried;
  if (count > most) {
    const auto add_if_unserved = [&](int city) {
      if (routes_.is_unserved(rules_.stop(city).request)) {
        add_request(rules_.stop(city).request);
      }
    };
    add_if_unserved(seed_);
    for (const Neighbour& near : problem_.neighbours(seed_)) {
      add_if_unserved(near.city);
    }
  }
  for (int drawn = 0; drawn < std::min(count, most); ++drawn) {
    add_request(unserved[count > most ? random.below(count) : drawn]);
  }
}

double Reinsertion::penalty(int request) const {
  return rules_.priority(request) * (absences_ != nullptr ? 1 + (*absences_)[request] : 1);
}

void Reinsertion::order_requests(Random& random) {
  random.shuffle(requests_);
  const auto put_first = [&](auto key) {
    put_last(requests_, [&](int request) { return key(rules_.members(request).back()); });
  };
  const int start = problem_.start(routes_.home(rules_.stop(seed_).request));
  if (!routes_.unserved().empty() && random.chance(tuning::dearest_first_chance)) {
    put_last(requests_, [&](int request) { return penalty(request); });
  } else if (rules_.has_clock() && random.chance(tuning::narrow_first_chance)) {
    put_first(
        [&](int city) { return routes_.visit(city).time.ready - routes_.visit(city).time.latest; });
  } else if (cost_.has_ceilings() && random.chance(tuning::laden_first_chance)) {
    put_first([&](int city) { return routes_.visit(city).load.peak(); });
  } else if (random.chance(tuning::distant_first_chance)) {
    put_first([&](int city) { return problem_.cost(start, city); });
  }
}

void Reinsertion::add_host(int route) {
  if (route != LinkedRoutes::no_route && !hosting_[route] &&
      !(keeps_idle_ && links_.totals(route).stops == 0)) {
    hosting_[route] = true;
    hosts_.push_back(route);
  }
}

void Reinsertion::find_hosts(int request, Random& random) {
  for (const int route : hosts_) {
    hosting_[route] = false;
  }
  hosts_.clear();
  add_host(routes_.home(request));
  for (const RouteSegments::Change& change : routes_.changes()) {
    add_host(change.route);
  }
  for (const int city : rules_.members(request)) {
    add_host(cost_.owner(city));
    for (const Neighbour& near : problem_.neighbours(city)) {
      add_host(links_[near.city].route);
    }
  }
  // Routes also pass cities that are none of their neighbours.
  for (int drawn = 0; drawn < tuning::random_hosts; ++drawn) {
    add_host(random.below(problem_.salesmen()));
  }
}

void Reinsertion::add_further_hosts(Random& random) {
  const int first = random.below(problem_.salesmen());
  for (int index = 0; index < std::min(problem_.salesmen(), tuning::further_hosts); ++index) {
    add_host((first + index) % problem_.salesmen());
  }
}

double Reinsertion::insert(int request, double dearest, bool must_mend, Random& random) {
  find_hosts(request, random);
  double cost = INFINITY;
  if (must_mend) {
    if (routes_.shortfall() > 0) {
      add_further_hosts(random);
    }
    needy_hosts_.clear();
    std::ranges::copy_if(hosts_, std::back_inserter(needy_hosts_), [&](int route) {
      return cost_.shortfall(route, links_.totals(route).stops) > 0 || routes_.is_broken(route);
    });
    cost = insertion_.insert(request, needy_hosts_, dearest, prices_, random);
  }
  if (cost == INFINITY) {
    cost = insertion_.insert(request, hosts_, dearest, prices_, random);
  }
  if (cost == INFINITY && !routes_.unserved().empty()) {
    const std::size_t tried = hosts_.size();
    add_further_hosts(random);
    cost = insertion_.insert(request, std::span(hosts_).subspan(tried), dearest, prices_, random);
  }
  return cost;
}

double Reinsertion::shortfall() const {
  double sum = routes_.shortfall();
  for (const auto& [route, before] : routes_.changes()) {
    sum +=
        cost_.shortfall(route, links_.totals(route).stops) - cost_.shortfall(route, before.stops);
  }
  return sum;
}

bool Reinsertion::put_back(double allowance, Random& random) {
  prices_ = prices();
  int left = static_cast<int>(requests_.size());
  if (problem_.instance().metric == Metric::matrix && !routes_.unserved().empty() && left > 0 &&
      random.chance(tuning::blind_chance) && insertion_.insert_blindly(requests_.back(), random)) {
    --left;
  }
  double change = price_changes(problem_, routes_, prices_);
  // A route that has lost a shortcut may get it back.
  const bool broken = change == INFINITY;
  change = broken ? 0 : change;
  // The penalties that the outcome may have.
  double credit = 0;
  for (const int request : requests_) {
    credit += routes_.is_unserved(request) ? penalty(request) : 0;
  }
  const double noise = 1e-9 * credit;
  const bool may_mend = routes_.shortfall() > 0 || broken;
  // Without absences, no saving of length makes up for a request.
  const double unit = (packs() ? tuning::absence_price : 1e20) * problem_.spacing();
  const auto slack = [&] {
    return allowance - change + (std::abs(credit) <= noise ? 0 : credit * unit);
  };
  for (; left > 0; --left) {
    const int request = requests_[left - 1];
    const double cost =
        insert(request, may_mend ? INFINITY : slack(), broken || shortfall() >= left, random);
    if (cost < INFINITY) {
      change += cost;
      continue;
    }
    credit -= penalty(request);
    if (!may_mend && (routes_.unserved().empty() || slack() < 0)) {
      return false;
    }
  }
  const double mended = routes_.shortfall() - shortfall();
  // A request that was put in and withdrawn may have changed where its route reloads.
  change = price_changes(problem_, routes_, prices_);
  return mended != 0 ? mended > 0 && change < INFINITY
                     : slack() > 0 && (credit >= 0 || !routes_.unserved().empty());
}

bool Reinsertion::recreate(std::vector<int>& taken, double allowance, Random& random) {
  gather_requests(taken, random);
  order_requests(random);
  keeps_idle_ = problem_.allow_idle() && cost_.largest_minimum() > 1 &&
                random.chance(tuning::keep_idle_chance);
  const bool kept = put_back(allowance, random);
  if (kept) {
    routes_.keep(requests_);
  } else {
    routes_.undo();
  }
  for (const int request : requests_) {
    listed_[request] = false;
    if (absences_ != nullptr && routes_.is_unserved(request)) {
      ++(*absences_)[request];
    }
  }
  requests_.clear();
  return kept;
}

void Reinsertion::serve_unserved(double nanoseconds, Random& random) {
  prices_ = {objective_, travel_price_};
  keeps_idle_ = false;
  std::vector<int> unserved(routes_.unserved().begin(), routes_.unserved().end());
  random.shuffle(unserved);
  for (const int& request : unserved) {
    insert(request, INFINITY, routes_.shortfall() > 0, random);
    if (price_changes(problem_, routes_, prices_) < INFINITY) {
      routes_.keep({&request, 1});
    } else {
      routes_.undo();
    }
    nanoseconds -= take_work();
    if (nanoseconds < 0) {
      break;
    }
  }
}

}  // namespace mtsp
