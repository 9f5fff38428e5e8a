#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <type_traits>
#include <vector>

#include "model/shared_array.hpp"

namespace mtsp {

/// Rows of an array, from `first` up to `last`.
struct Slice {
  int first = 0;
  int last = 0;

  /// One of `parts` equal parts.
  [[nodiscard]] Slice part(int index, int parts) const {
    const std::int64_t rows = last - first;
    return {first + static_cast<int>(rows * index / parts),
            first + static_cast<int>(rows * (index + 1) / parts)};
  }
};

/// The ranks that lay out one problem together. The memory that it gives is its own, and one for
/// all ranks of a host where that can be. All calls that are not const are collective.
class RankTeam {
 public:
  using Bytes = std::span<const std::byte>;

  virtual ~RankTeam() = default;

  [[nodiscard]] virtual bool is_root() const = 0;
  /// Points each block at a copy of rank 0's, which on rank 0 may be the block itself.
  virtual void spread(std::span<Bytes> blocks) = 0;

  /// For an array of which each rank writes its own slice, and then calls join().
  virtual std::span<std::byte> allocate(std::size_t bytes) = 0;
  [[nodiscard]] virtual Slice own_slice(int rows) const = 0;
  virtual void join(std::span<std::byte> array, int rows) = 0;
};

/// Who lays out a problem: the threads of this process, and those of the other ranks of a team.
struct WorkShare {
  int threads = 1;
  /// Must outlive what is laid out. With one, spread() and build() are collective.
  RankTeam* team = nullptr;

  [[nodiscard]] bool is_root() const { return team == nullptr || team->is_root(); }

  /// Gives every rank the values of rank 0. Each is plain, or a vector or SharedArray of such.
  template <class... Values>
  void spread(Values&... values) const {
    if (team != nullptr) {
      std::array<RankTeam::Bytes, sizeof...(values)> blocks{bytes_of(values)...};
      team->spread(blocks);
      const RankTeam::Bytes* block = blocks.data();
      ((is_same(bytes_of(values), *block) ? void() : take(*block, values), ++block), ...);
    }
  }

  /// `fill(array, slice)` writes this rank's rows of `width` items, which begin as `blank`.
  template <class Item, class Fill>
  SharedArray<Item> build(int rows, std::size_t width, const Item& blank, Fill fill) const {
    if (team == nullptr) {
      std::vector<Item> items(rows * width, blank);
      fill(std::span(items), Slice{0, rows});
      return items;
    }
    const std::span<std::byte> bytes = team->allocate(rows * width * sizeof(Item));
    const std::span items(reinterpret_cast<Item*>(bytes.data()), rows * width);
    const Slice own = team->own_slice(rows);
    std::fill(items.begin() + own.first * width, items.begin() + own.last * width, blank);
    fill(items, own);
    team->join(bytes, rows);
    return SharedArray<Item>::borrowing(items);
  }

 private:
  static bool is_same(RankTeam::Bytes one, RankTeam::Bytes other) {
    return one.data() == other.data() && one.size() == other.size();
  }
  template <class Item>
  static std::span<const Item> items_in(RankTeam::Bytes bytes) {
    static_assert(std::is_trivially_copyable_v<Item>);
    return {reinterpret_cast<const Item*>(bytes.data()), bytes.size() / sizeof(Item)};
  }

  template <class Value>
  static RankTeam::Bytes bytes_of(const Value& value) {
    if constexpr (std::is_trivially_copyable_v<Value>) {
      return std::as_bytes(std::span(&value, 1));
    } else {
      return std::as_bytes(std::span(value.data(), value.size()));
    }
  }

  template <class Value>
  static void take(RankTeam::Bytes bytes, Value& value) {
    value = items_in<Value>(bytes).front();
  }
  template <class Item>
  static void take(RankTeam::Bytes bytes, std::vector<Item>& items) {
    items.assign(items_in<Item>(bytes).begin(), items_in<Item>(bytes).end());
  }
  template <class Item>
  static void take(RankTeam::Bytes bytes, SharedArray<Item>& items) {
    items = SharedArray<Item>::borrowing(items_in<Item>(bytes));
  }
};

}  // namespace mtsp
