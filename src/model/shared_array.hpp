#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <span>
#include <vector>

namespace mtsp {

/// Takes `count` items off the front of `memory`, which must be aligned for them.
template <class Item>
std::span<Item> carve(std::span<std::byte>& memory, std::size_t count) {
  const std::span items(reinterpret_cast<Item*>(memory.data()), count);
  memory = memory.subspan(items.size_bytes());
  return items;
}

/// An array whose copies share its items. They are its own, or lie in memory that outlives it, such
/// as an instance's or that of all ranks of a host.
template <class Item>
class SharedArray {
 public:
  SharedArray() = default;
  SharedArray(std::vector<Item> items)  // NOLINT(google-explicit-constructor)
      : own_(items.empty() ? nullptr : std::make_shared<std::vector<Item>>(std::move(items))),
        items_(own_ ? std::span<const Item>(*own_) : std::span<const Item>{}) {}
  static SharedArray borrowing(std::span<const Item> items) {
    SharedArray array;
    array.items_ = items;
    return array;
  }

  [[nodiscard]] const Item* data() const { return items_.data(); }
  [[nodiscard]] std::size_t size() const { return items_.size(); }
  [[nodiscard]] bool empty() const { return items_.empty(); }
  [[nodiscard]] const Item* begin() const { return data(); }
  [[nodiscard]] const Item* end() const { return data() + size(); }
  const Item& operator[](std::size_t index) const { return items_[index]; }

  /// From now on the items lie in what it carves from `memory`, where it copies them if it `fills`.
  void move_to(std::span<std::byte>& memory, bool fills) {
    const std::span<Item> target = carve<Item>(memory, size());
    std::copy_n(begin(), fills ? size() : 0, target.begin());
    *this = borrowing(target);
    moved_ = target.data();
  }

  /// Copies the items first, unless it alone has them or they were moved.
  std::span<Item> edit() {
    if (moved_ != nullptr) {
      return {moved_, size()};
    }
    if (own_.use_count() != 1) {
      *this = std::vector<Item>(begin(), end());
    }
    return own_ ? std::span<Item>(*own_) : std::span<Item>{};
  }

 private:
  std::shared_ptr<std::vector<Item>> own_;
  std::span<const Item> items_;
  Item* moved_ = nullptr;
};

}  // namespace mtsp
