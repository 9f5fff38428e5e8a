#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

#include "mtsp/model/error.hpp"

// Numbers in as few bits as they need, from the lowest bit of each byte up. Checkpoints hold these
// codes, so they cannot change.

namespace mtsp {

class BitWriter {
 public:
  /// `value` must fit in `count` <= 32 bits.
  void bits(std::uint64_t value, int count) {
    pending_ |= value << filled_;
    filled_ += count;
    if (filled_ >= 32) {
      flush(4);
      pending_ >>= 32U;
      filled_ -= 32;
    }
  }
  /// Elias's gamma code of `value` >= 1, for numbers that are mostly small.
  void gamma(std::uint32_t value) {
    const int width = std::bit_width(value) - 1;
    bits(std::uint64_t{1} << width, width + 1);
    bits(value ^ (1U << width), width);
  }
  /// A sign and Elias's delta code, for differences of any size.
  void difference(std::int32_t value) {
    const auto size = static_cast<std::uint32_t>(value < 0 ? -value : value) + 1;
    const int width = std::bit_width(size) - 1;
    bits(value < 0 ? 1 : 0, 1);
    gamma(width + 1);
    bits(size ^ (1U << width), width);
  }

  std::string finish() && {
    flush((filled_ + 7) / 8);
    bytes_.resize(size_);
    return std::move(bytes_);
  }

 private:
  void flush(int count) {
    if (size_ + count > bytes_.size()) {
      bytes_.resize(2 * (size_ + count));
    }
    char* const end = bytes_.data() + size_;
    const std::uint64_t word = pending_;
    for (int byte = 0; byte < count; ++byte) {
      end[byte] = static_cast<char>(word >> (8 * byte));
    }
    size_ += count;
  }

  std::string bytes_;
  std::size_t size_ = 0;
  std::uint64_t pending_ = 0;
  int filled_ = 0;
};

/// Throws InputError for bytes that no BitWriter wrote.
class BitReader {
 public:
  explicit BitReader(std::string_view bytes) : bytes_(bytes) {}

  static void require(bool sound) {
    if (!sound) {
      throw InputError("a saved island's compressed arrays are damaged");
    }
  }

  std::uint32_t bits(int count) {
    for (; filled_ < count; filled_ += 8) {
      require(next_ < bytes_.size());
      pending_ |= std::uint64_t{static_cast<unsigned char>(bytes_[next_++])} << filled_;
    }
    const std::uint64_t value = pending_ & ((std::uint64_t{1} << count) - 1);
    pending_ >>= count;
    filled_ -= count;
    return static_cast<std::uint32_t>(value);
  }
  std::uint32_t gamma() {
    int width = 0;
    while (bits(1) == 0) {
      require(++width < 32);
    }
    return (1U << width) | bits(width);
  }
  std::int64_t difference() {
    const bool negative = bits(1) != 0;
    const std::uint32_t width = gamma() - 1;
    require(width < 32);
    const std::int64_t size = std::int64_t{(1U << width) | bits(static_cast<int>(width))} - 1;
    return negative ? -size : size;
  }

 private:
  std::string_view bytes_;
  std::size_t next_ = 0;
  std::uint64_t pending_ = 0;
  int filled_ = 0;
};

}  // namespace mtsp
