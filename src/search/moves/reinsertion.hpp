#pragma once

#include <span>
#include <vector>

#include "search/moves/insertion.hpp"

namespace mtsp {

/// The recreating half of ruin and recreate under Rules, where a request may fit nowhere. It then
/// stays unserved at a penalty, which grows each time that happens, so that the requests which are
/// hard to place displace the easy ones. This is the fleet minimisation of Christiaens and Vanden
/// Berghe.
class Reinsertion {
 public:
  Reinsertion(const Problem& problem, RouteSegments& routes);

  /// For the steps that follow. `absences` are by request, and are counted up; null weighs the
  /// unserved by their priorities alone.
  void price_by(const Objective& objective, double travel, std::vector<double>* absences);

  [[nodiscard]] RulePrices prices() const;

  /// Now and then a city of an unserved request, which the next recreate() tries; else `seed`.
  int choose_seed(int seed, Random& random);

  /// Takes out the rest of the requests of the cities `taken`, and puts all back, with some that
  /// were unserved. Keeps the outcome, and returns true, if the penalties fall, or stay the same
  /// while the prices rise by less than `allowance`. Otherwise undoes it, with the cuts.
  bool recreate(std::vector<int>& taken, double allowance, Random& random);

  /// Tries each unserved request once, for at most `nanoseconds` of take_work().
  void serve_unserved(double nanoseconds, Random& random);

  /// Nanoseconds on a typical core since the last call.
  double take_work();

 private:
  void add_request(int request);
  void gather_requests(std::vector<int>& taken, Random& random);
  void order_requests(Random& random);
  [[nodiscard]] double penalty(int request) const;
  /// The stops that all routes lack now.
  [[nodiscard]] double shortfall() const;
  /// Whether room for the unserved counts for more than even routes.
  [[nodiscard]] bool packs() const { return absences_ != nullptr && !routes_.unserved().empty(); }
  bool put_back(double allowance, Random& random);

  void add_host(int route);
  void find_hosts(int request, Random& random);
  void add_further_hosts(Random& random);
  /// With `must_mend`, into a route that lacks stops or breaks a rule, if it can.
  double insert(int request, double dearest, bool must_mend, Random& random);

  const Problem& problem_;
  const RouteCost& cost_ = problem_.route_cost();
  const Rules& rules_ = *cost_.rules();
  RouteSegments& routes_;
  const LinkedRoutes& links_ = routes_.links();
  Insertion insertion_;
  const Objective* objective_ = nullptr;
  double travel_price_ = 1;
  std::vector<double>* absences_ = nullptr;
  RulePrices prices_;

  /// Of the step under way.
  int seed_ = 0;
  bool keeps_idle_ = false;
  std::vector<int> requests_;
  std::vector<int> hosts_;
  std::vector<int> needy_hosts_;
  /// By request and by route: whether it is listed above.
  std::vector<bool> listed_;
  std::vector<bool> hosting_;
};

}  // namespace mtsp
