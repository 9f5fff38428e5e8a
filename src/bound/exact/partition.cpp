#include "bound/exact/partition.hpp"

#include <array>
#include <deque>
#include <functional>
#include <numeric>
#include <utility>

namespace mtsp {
namespace {

/// Lengths tie within this ratio, as they do in a Score.
constexpr double tie_ratio = 1 + 1e-12;

struct Longer {
  double operator()(double one, double other) const { return std::max(one, other); }
};

/// The least value at which the first few salesmen can share each subset, where `Combine` joins
/// their lengths. Of salesmen who are alike, the last takes the highest city, so each earlier table
/// is half as long.
template <class Combine>
class Divisions {
 public:
  Divisions(const std::vector<SubsetTable>& lengths, bool alike)
      : lengths_(lengths), alike_(alike), least_(lengths.size()) {
    for (int count = 0; count < salesmen(); ++count) {
      const std::size_t sets = lengths[0].size() >> (alike ? salesmen() - count : 0);
      SubsetTable& table = least_[count];
      table.assign(sets, impossible);
      if (count == 0) {
        table[0] = 0;
      } else if (alike) {
        table[0] = lengths[0][0];
        convolve_from_highest(lengths[0].data(), least_[count - 1].data(), table, Combine());
      } else {
        convolve(least_[count - 1].data(), lengths[count - 1].data(), table, Combine());
      }
    }
  }

  [[nodiscard]] int salesmen() const { return static_cast<int>(lengths_.size()); }
  [[nodiscard]] Subset all() const { return static_cast<Subset>(lengths_[0].size() - 1); }
  [[nodiscard]] double length(int salesman, Subset own) const { return lengths_[salesman][own]; }
  [[nodiscard]] Subset required(Subset set) const { return alike_ ? std::bit_floor(set) : 0; }

  /// If `salesman` takes `own`, and those before share the rest of `set`.
  [[nodiscard]] double value(int salesman, Subset set, Subset own) const {
    return Combine()(length(salesman, own), least_[salesman][set - own]);
  }
  [[nodiscard]] Subset best_share(int salesman, Subset set) const {
    return best_part(set, required(set), [&](Subset own) { return value(salesman, set, own); });
  }
  [[nodiscard]] double least(int salesman, Subset set) const {
    return salesman + 1 < salesmen() ? least_[salesman + 1][set]
                                     : value(salesman, set, best_share(salesman, set));
  }

 private:
  const std::vector<SubsetTable>& lengths_;
  bool alike_;
  /// By the number of salesmen.
  std::vector<SubsetTable> least_;
};

/// Divisions whose lengths, longest first, are least in lexicographic order. Adding a route to two
/// of them keeps their order, so the best is made of best ones. Only shares that attain the least
/// longest route need be tried.
class BalancedDivisions {
 public:
  explicit BalancedDivisions(const Divisions<Longer>& longest)
      : longest_(longest),
        known_(longest.salesmen(), std::vector<const Division*>(longest.all() + 1)) {}

  Subset best_share(int salesman, Subset set) { return best(salesman, set).own; }

 private:
  struct Division {
    std::array<double, most_cities_solved_exactly> lengths{};
    Subset own = 0;
  };

  /// Gives the lengths of a division with one more route, longest first.
  struct Merged {
    const double* others;
    double added;

    double next() { return added > *others ? std::exchange(added, 0) : *others++; }
  };

  static bool beats(Merged merged, const Division& division) {
    for (const double length : division.lengths) {
      const double own = merged.next();
      if (own * tie_ratio < length || length * tie_ratio < own) {
        return own < length;
      }
    }
    return false;
  }

  const Division& best(int salesman, Subset set) {
    if (salesman < 0) {
      return nobody_;
    }
    const Division*& known = known_[salesman][set];
    if (known == nullptr) {
      known = &divisions_.emplace_back(divide(salesman, set));
    }
    return *known;
  }

  Division divide(int salesman, Subset set) {
    const double limit = longest_.least(salesman, set) * tie_ratio;
    Division division{{impossible}};
    for_each_part(set, longest_.required(set), [&](Subset own) {
      if (longest_.value(salesman, set, own) > limit) {
        return;
      }
      Merged merged{best(salesman - 1, set - own).lengths.data(), longest_.length(salesman, own)};
      if (beats(merged, division)) {
        std::ranges::generate(division.lengths, [&] { return merged.next(); });
        division.own = own;
      }
    });
    return division;
  }

  const Divisions<Longer>& longest_;
  Division nobody_;
  std::deque<Division> divisions_;
  /// By the last salesman, and then by subset.
  std::vector<std::vector<const Division*>> known_;
};

template <class Table>
std::vector<Subset> trace_shares(Table divisions, const std::vector<SubsetTable>& lengths) {
  std::vector<Subset> shares(lengths.size());
  auto left = static_cast<Subset>(lengths[0].size() - 1);
  for (int salesman = static_cast<int>(lengths.size()) - 1; salesman >= 0; --salesman) {
    left -= shares[salesman] = divisions.best_share(salesman, left);
  }
  return shares;
}

/// While a long route is still to be given out, nearly every share of the others ties. So the
/// salesmen whose routes are longest in `shares` choose first.
std::vector<Subset> rebalance(std::vector<SubsetTable> lengths, std::vector<Subset> shares) {
  std::vector<std::size_t> order(lengths.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::size_t who) { return lengths[who][shares[who]]; });
  std::vector<SubsetTable> ordered(order.size());
  std::ranges::transform(order, ordered.begin(),
                         [&](std::size_t who) { return std::move(lengths[who]); });
  const Divisions<Longer> longest(ordered, /*alike=*/false);
  const std::vector<Subset> balanced = trace_shares(BalancedDivisions(longest), ordered);
  for (std::size_t place = 0; place < order.size(); ++place) {
    shares[order[place]] = balanced[place];
  }
  return shares;
}

}  // namespace

std::vector<Subset> best_partition(std::vector<SubsetTable> lengths, bool alike,
                                   TieBreak tie_break) {
  const Divisions<Longer> longest(lengths, alike);
  const double optimum = longest.least(longest.salesmen() - 1, longest.all());
  if (optimum == impossible) {
    return {};
  }
  for (SubsetTable& table : lengths) {
    std::ranges::replace_if(
        table, [&](double length) { return length > optimum * tie_ratio; }, impossible);
  }
  if (tie_break == TieBreak::total) {
    return trace_shares(Divisions<std::plus<>>(lengths, alike), lengths);
  }
  if (alike) {
    return trace_shares(BalancedDivisions(longest), lengths);
  }
  std::vector<Subset> shares = trace_shares<const Divisions<Longer>&>(longest, lengths);
  return rebalance(std::move(lengths), std::move(shares));
}

}  // namespace mtsp
