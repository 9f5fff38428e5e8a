#pragma once

#include <array>
#include <span>
#include <vector>

#include "model/problem.hpp"
#include "model/random.hpp"

namespace mtsp {

using Position = std::array<float, 3>;

inline float squared_distance(const Position& one, const Position& other) {
  const Position apart{one[0] - other[0], one[1] - other[1], one[2] - other[2]};
  return apart[0] * apart[0] + apart[1] * apart[1] + apart[2] * apart[2];
}

/// By node: Problem::position(), in half the memory. The end of an open route lies at its start.
std::vector<Position> node_positions(const Problem& problem);

/// The places of two of `cities` that lie about as far apart as any.
std::array<Position, 2> far_pair(std::span<const Position> positions, std::span<const int> cities,
                                 Random& random);

}  // namespace mtsp
