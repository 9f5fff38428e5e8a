#include "bound/candidate_edges.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

namespace mtsp {
namespace {

constexpr std::size_t near_edges_per_city = 4;
/// A new long edge brings in those between this many neighbours of its ends: routes that cross a
/// gap side by side need an edge each, and a tree shows only one.
constexpr std::size_t parallel_edges = 6;
constexpr int most_idle_rounds = 4;

/// The first few of each city's neighbours, by rank.
class NearCities {
 public:
  explicit NearCities(const FarCities& far)
      : far_(far), lists_(far.problem.neighbour_lists()), rank_of_(far.size()) {
    for (int rank = 0; rank < far.size(); ++rank) {
      rank_of_[far.cities[rank]] = rank;
    }
  }

  [[nodiscard]] std::size_t at_most(std::size_t count) const {
    return std::min<std::size_t>(count, lists_.per_city());
  }
  [[nodiscard]] int after(int rank, std::size_t place) const {
    return rank_of_[lists_.outgoing(far_.cities[rank])[place].city];
  }
  [[nodiscard]] int before(int rank, std::size_t place) const {
    return rank_of_[incoming(far_.cities[rank])[place].city];
  }

  [[nodiscard]] bool has_edge(int from, int to) const {
    from = far_.cities[from];
    to = far_.cities[to];
    return lists(lists_.outgoing(from), to) || lists(incoming(to), from);
  }

  /// Each once, though it may be on the lists of both its ends.
  void append_edges(std::vector<CandidateEdge>& edges, const std::stop_token& stop) const {
    const bool undirected = far_.undirected;
    const auto append = [&](int from, int to, double cost) {
      edges.push_back({rank_of_[from], rank_of_[to], static_cast<float>(cost)});
    };
    for (int city = 0; city < far_.size() && !stop.stop_requested(); ++city) {
      for (const Neighbour& next : nearest(lists_.outgoing(city))) {
        if ((undirected && city < next.city) || !lists(incoming(next.city), city)) {
          append(city, next.city, next.cost);
        }
      }
      if (!undirected) {
        for (const Neighbour& previous : nearest(incoming(city))) {
          append(previous.city, city, previous.cost);
        }
      }
    }
  }

 private:
  [[nodiscard]] std::span<const Neighbour> incoming(int city) const {
    return far_.undirected ? lists_.outgoing(city) : lists_.incoming(city);
  }
  [[nodiscard]] std::span<const Neighbour> nearest(std::span<const Neighbour> list) const {
    return list.first(at_most(near_edges_per_city));
  }
  [[nodiscard]] bool lists(std::span<const Neighbour> list, int city) const {
    return std::ranges::count(nearest(list), city, &Neighbour::city) != 0;
  }

  const FarCities& far_;
  const NeighbourLists& lists_;
  std::vector<int> rank_of_;
};

std::pair<int, int> ends_of(const CandidateEdge& edge) { return {edge.from, edge.to}; }

}  // namespace

std::span<CandidateEdge> CandidateEdges::open(const FarCities& far, std::span<const TreeEdge> tree,
                                              const std::stop_token& stop) {
  const NearCities near(far);
  const std::size_t known = edges_.size();
  const auto add = [&](int from, int to, int idle) {
    if (far.undirected && to < from) {
      std::swap(from, to);
    }
    if (from == to || near.has_edge(from, to)) {
      return false;
    }
    edges_.push_back({from, to, static_cast<float>(far.cost(from, to)), idle});
    return !std::ranges::binary_search(std::span(edges_).first(known), std::pair(from, to), {},
                                       ends_of);
  };
  for (const TreeEdge& edge : tree) {
    if (stop.stop_requested()) {
      return {};
    }
    const bool is_new = add(edge.from, edge.to, 0);
    for (std::size_t place = 0; is_new && place < near.at_most(parallel_edges); ++place) {
      const int from = near.before(edge.from, place);
      const int to = near.after(edge.to, place);
      add(edge.from, to, most_idle_rounds - 1);
      add(from, edge.to, most_idle_rounds - 1);
      add(from, to, most_idle_rounds - 1);
    }
  }
  std::ranges::sort(edges_, {}, [](const CandidateEdge& edge) {
    return std::tuple(edge.from, edge.to, edge.idle);
  });
  const auto same = [](const auto& one, const auto& other) {
    return ends_of(one) == ends_of(other);
  };
  edges_.erase(std::unique(edges_.begin(), edges_.end(), same), edges_.end());
  longer_ = edges_.size();
  near.append_edges(edges_, stop);
  return edges_;
}

void CandidateEdges::close() {
  edges_.resize(longer_);
  for (CandidateEdge& edge : edges_) {
    ++edge.idle;
  }
  std::erase_if(edges_, [](const CandidateEdge& edge) { return edge.idle > most_idle_rounds; });
  edges_.shrink_to_fit();
}

}  // namespace mtsp
