#pragma once

#include <span>
#include <vector>

#include "engines/tuned/eax/junctions.hpp"
#include "model/random.hpp"
#include "search/routes/flat_routes.hpp"

namespace mtsp {

/// A port is one end of a leg in FlatRoutes: 2 * position for the leg that arrives there, and
/// 2 * position + 1 for the leg that leaves.
inline int other_end(int port) { return port % 2 == 1 ? port + 1 : port - 1; }

/// Splits the legs in which two solutions differ into cycles that take a leg of each in turn.
class AbCycles {
 public:
  AbCycles(const Problem& problem, const Junctions& junctions);

  void find(const FlatRoutes& parent, const Solution& donor, Random& random);

  [[nodiscard]] int count() const { return static_cast<int>(offsets_.size()) - 1; }
  /// The legs of the parent that the donor lacks.
  [[nodiscard]] int differences() const { return static_cast<int>(ports_.size()) / 2; }
  /// The two ports of each of the cycle's legs in the parent. The donor joins the second port of
  /// each leg to the first port of the next.
  [[nodiscard]] std::span<const int> operator[](int cycle) const {
    return {ports_.data() + offsets_[cycle], ports_.data() + offsets_[cycle + 1]};
  }

 private:
  /// A short list for each junction.
  struct Lists {
    std::vector<int> items;
    std::vector<int> sizes;

    explicit Lists(int junctions) : items(junctions), sizes(junctions) {}
    void add(int junction, int item) { items[junction + sizes[junction]++] = item; }
    void remove(int junction, int item);
    int draw(int junction, Random& random);
  };

  [[nodiscard]] int junction_at(int port) const {
    return junctions_.of(parent_->order[port / 2], port % 2);
  }
  void compare_city(int position);
  void compare_idle_routes(const Solution& donor);
  void add_port(int port);
  void walk(int junction, Random& random);
  void close(int from);

  const Problem& problem_;
  const Junctions& junctions_;
  const FlatRoutes* parent_ = nullptr;
  /// By 2 * node + side: the junction that the donor's leg there leads to.
  std::vector<int> donor_links_;
  /// What is not yet in a cycle: the parent's ports, and where the donor's legs lead.
  Lists free_ports_;
  Lists free_links_;
  std::vector<int> starts_;
  std::vector<int> path_;
  /// By 2 * junction + the parity of the index: where the junction is in the path, or -1.
  std::vector<int> in_path_;
  std::vector<int> ports_;
  std::vector<int> offsets_;
};

}  // namespace mtsp
