#include "bound/box_tree.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <numbers>
#include <span>

#include "model/metrics.hpp"

namespace mtsp {
namespace {

/// No more than the distance between two positions, as embed() gives them, and no less for a
/// position that is farther along any axis.
class LeastDistance {
 public:
  explicit LeastDistance(const Instance& instance)
      : formula_(formula_of(instance.metric, instance.rounded)),
        straight_(instance.metric == Metric::euclidean && !instance.rounded),
        geographic_(is_geographic(instance.metric)),
        wraps_(instance.metric == Metric::xray1 || instance.metric == Metric::xray2),
        // The margins cover GEO's added kilometre and its short value of pi.
        radius_(formula_({}, {0, 90}) / (std::numbers::pi / 2) * 0.9998),
        seam_(instance.metric == Metric::geo ? 2e-6 : 0),
        least_(formula_({}, {})) {}

  double operator()(const Point& from, const Point& to) const {
    if (!straight_ && !geographic_) {
      return formula_(from, {wraps_ ? from.x : to.x, to.y, to.z});
    }
    const Point apart{from.x - to.x, from.y - to.y, from.z - to.z};
    const double chord = std::sqrt(apart.x * apart.x + apart.y * apart.y + apart.z * apart.z);
    return straight_ ? chord : std::max(least_, radius_ * (chord - seam_));
  }

 private:
  PointDistance formula_;
  bool straight_;
  bool geographic_;
  bool wraps_;
  double radius_;
  double seam_;
  double least_;
};

class BoxTree {
 public:
  BoxTree(const FarCities& far, const std::vector<double>& multipliers, const std::stop_token& stop)
      : far_(far),
        stop_(stop),
        multipliers_(multipliers),
        least_distance_(far.problem.instance()),
        pace_(1 / far.problem.instance().fleet.top_speed()) {
    const Instance& instance = far.problem.instance();
    sites_.reserve(multipliers.size());
    boxes_.reserve(4 * multipliers.size() / leaf_size);
    for (int city = 0; city < std::ssize(multipliers) && !stop.stop_requested(); ++city) {
      const Point& point = instance.points[far.problem.instance_node(far.cities[city])];
      sites_.push_back(
          {embed(instance.metric, point), multipliers[city] + far.half_service(city), city});
    }
    if (!sites_.empty()) {
      add_box(sites_);
    }
  }

  std::vector<TreeEdge> span() {
    std::vector<TreeEdge> tree;
    tree.reserve(sites_.size());
    std::vector<TreeEdge> exits;
    DisjointSets components(static_cast<int>(sites_.size()));
    while (tree.size() + 1 < sites_.size()) {
      label(components);
      exits.assign(sites_.size(), {std::numeric_limits<double>::infinity()});
      for (Site& site : sites_) {
        if (stop_.stop_requested()) {
          return {};
        }
        TreeEdge& exit = exits[site.component];
        if (site.least_exit < exit.weight) {
          search(site, 0, exit);
          site.least_exit = exit.weight;
        }
      }
      for (const TreeEdge& exit : exits) {
        if (exit.from != exit.to && components.join(exit.from, exit.to) != 0) {
          tree.push_back(exit);
        }
      }
    }
    return tree;
  }

 private:
  static constexpr std::size_t leaf_size = 12;
  static constexpr int mixed = -1;

  struct Site {
    Point position;
    /// What the city adds to the weight of each of its edges.
    double surcharge = 0;
    int city = 0;
    int component = 0;
    /// No edge to another component is lighter; that stays true as components grow.
    double least_exit = -std::numeric_limits<double>::infinity();
  };
  /// Its first half is the next box.
  struct Box {
    std::span<Site> sites;
    Point low;
    Point high;
    double least_surcharge = 0;
    /// 0 in a leaf.
    int second_half = 0;
    int component = mixed;
  };

  int add_box(std::span<Site> sites) {
    constexpr std::array axes{&Point::x, &Point::y, &Point::z};
    Box box{sites, sites[0].position, sites[0].position, sites[0].surcharge};
    for (const Site& site : sites) {
      for (const auto axis : axes) {
        box.low.*axis = std::min(box.low.*axis, site.position.*axis);
        box.high.*axis = std::max(box.high.*axis, site.position.*axis);
      }
      box.least_surcharge = std::min(box.least_surcharge, site.surcharge);
    }
    const int index = static_cast<int>(boxes_.size());
    boxes_.push_back(box);
    if (sites.size() > leaf_size && !stop_.stop_requested()) {
      const auto widest =
          std::ranges::max(axes, {}, [&](auto axis) { return box.high.*axis - box.low.*axis; });
      const std::size_t half = sites.size() / 2;
      std::ranges::nth_element(sites, sites.begin() + half, {},
                               [&](const Site& site) { return site.position.*widest; });
      add_box(sites.first(half));
      const int second_half = add_box(sites.subspan(half));
      boxes_[index].second_half = second_half;
    }
    return index;
  }

  void label(DisjointSets& components) {
    for (int index = static_cast<int>(boxes_.size()) - 1; index >= 0; --index) {
      Box& box = boxes_[index];
      if (box.second_half != 0) {
        const int first = boxes_[index + 1].component;
        box.component = first == boxes_[box.second_half].component ? first : mixed;
        continue;
      }
      box.component = components.find(box.sites[0].city);
      for (Site& site : box.sites) {
        site.component = components.find(site.city);
        box.component = site.component == box.component ? box.component : mixed;
      }
    }
  }

  [[nodiscard]] double least_weight(const Site& from, const Point& to, double surcharge) const {
    return least_distance_(from.position, to) * pace_ + (from.surcharge + surcharge);
  }

  [[nodiscard]] double least_weight(const Site& from, const Box& box) const {
    const Point nearest{std::clamp(from.position.x, box.low.x, box.high.x),
                        std::clamp(from.position.y, box.low.y, box.high.y),
                        std::clamp(from.position.z, box.low.z, box.high.z)};
    return box.component == from.component ? std::numeric_limits<double>::infinity()
                                           : least_weight(from, nearest, box.least_surcharge);
  }

  /// A tie that rounding has broken would open every box of a crowd at one place.
  static bool may_beat(double weight, const TreeEdge& exit) {
    return weight + std::abs(weight) * 1e-14 < exit.weight;
  }

  /// Lowers `exit` to the lightest edge from `from` to another component within the box.
  void search(const Site& from, int index, TreeEdge& exit) const {
    const Box& box = boxes_[index];
    if (box.second_half == 0) {
      for (const Site& to : box.sites) {
        if (to.component != from.component &&
            may_beat(least_weight(from, to.position, to.surcharge), exit)) {
          const double weight =
              far_.cost(from.city, to.city) + (multipliers_[from.city] + multipliers_[to.city]);
          exit = weight < exit.weight ? TreeEdge{weight, from.city, to.city} : exit;
        }
      }
      return;
    }
    std::pair near(least_weight(from, boxes_[index + 1]), index + 1);
    std::pair other(least_weight(from, boxes_[box.second_half]), box.second_half);
    if (other.first < near.first) {
      std::swap(near, other);
    }
    for (const auto& [weight, half] : {near, other}) {
      if (may_beat(weight, exit)) {
        search(from, half, exit);
      }
    }
  }

  const FarCities& far_;
  const std::stop_token& stop_;
  const std::vector<double>& multipliers_;
  LeastDistance least_distance_;
  double pace_;
  std::vector<Site> sites_;
  std::vector<Box> boxes_;
};

}  // namespace

std::vector<TreeEdge> minimum_tree_by_position(const FarCities& far,
                                               const std::vector<double>& multipliers,
                                               const std::stop_token& stop) {
  return BoxTree(far, multipliers, stop).span();
}

}  // namespace mtsp
