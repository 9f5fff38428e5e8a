#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace mtsp {

/// Finds a city's place among some of a larger problem's. Its time and memory follow their number,
/// however far apart they lie: a hash table, of blocks of consecutive cities.
class Renumbering {
 public:
  /// `cities` rise.
  explicit Renumbering(std::span<const int> cities) {
    std::size_t count = 0;
    for (int last = -1; const int city : cities) {
      count += city / block_cities != last ? 1 : 0;
      last = city / block_cities;
    }
    blocks_.resize(std::bit_ceil(4 * count + 1));
    for (int place = 0; const int city : cities) {
      Block& block = blocks_[slot_of(city / block_cities)];
      if (block.members == 0) {
        block = {city / block_cities, place, 0};
      }
      block.members |= std::uint64_t{1} << city % block_cities;
      ++place;
    }
  }

  /// -1 for any other city, and for -1.
  int operator()(int city) const {
    if (city < 0) {
      return -1;
    }
    const Block& block = blocks_[slot_of(city / block_cities)];
    const std::uint64_t own = std::uint64_t{1} << city % block_cities;
    return (block.members & own) != 0 ? block.first + std::popcount(block.members & (own - 1)) : -1;
  }

 private:
  static constexpr int block_cities = 64;

  struct Block {
    int index = -1;
    /// The place of its first member.
    int first = 0;
    std::uint64_t members = 0;
  };

  [[nodiscard]] std::size_t slot_of(int index) const {
    std::size_t slot = (index * std::uint64_t{0x9e3779b97f4a7c15} >> 32U) & (blocks_.size() - 1);
    while (blocks_[slot].members != 0 && blocks_[slot].index != index) {
      slot = (slot + 1) & (blocks_.size() - 1);
    }
    return slot;
  }

  std::vector<Block> blocks_;
};

}  // namespace mtsp
