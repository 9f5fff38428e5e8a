#pragma once

#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <iterator>
#include <utility>

namespace mtsp {

/// The xoshiro256++ generator, with distributions that are the same in every standard library.
class Random {
 public:
  using State = std::array<std::uint64_t, 4>;

  /// Each pair of seed and stream gives an unrelated sequence.
  explicit Random(std::uint64_t seed = 0, std::uint64_t stream = 0) {
    std::uint64_t counter = scramble(seed) ^ scramble(~stream * golden_step);
    for (std::uint64_t& word : state_) {
      word = scramble(counter += golden_step);
    }
  }

  std::uint64_t next() {
    auto& [a, b, c, d] = state_;
    const std::uint64_t value = std::rotl(a + d, 23) + a;
    const std::uint64_t shifted = b << 17U;
    c ^= a;
    d ^= b;
    b ^= c;
    a ^= d;
    c ^= shifted;
    d = std::rotl(d, 45);
    return value;
  }

  /// In [0, bound), for bound >= 1.
  int below(int bound) {
    return static_cast<int>(((next() >> 32U) * static_cast<std::uint64_t>(bound)) >> 32U);
  }
  /// In [0, 1).
  double uniform() { return static_cast<double>(next() >> 11U) * 0x1p-53; }
  bool chance(double probability) { return uniform() < probability; }
  /// Between two positive numbers, each factor as likely as any other.
  double log_uniform(double low, double high) { return low * std::pow(high / low, uniform()); }
  /// Exponentially distributed, with mean 1.
  double exponential() { return -std::log(1 - uniform()); }

  template <class Range>
  void shuffle(Range&& range) {
    for (int left = static_cast<int>(std::size(range)); left > 1; --left) {
      std::swap(range[left - 1], range[below(left)]);
    }
  }

  [[nodiscard]] const State& state() const { return state_; }
  void set_state(const State& state) { state_ = state; }

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    for (std::uint64_t& word : state_) {
      archive& word;
    }
  }

 private:
  static constexpr std::uint64_t golden_step = 0x9e3779b97f4a7c15U;

  static std::uint64_t scramble(std::uint64_t value) {
    value = (value ^ (value >> 30U)) * 0xbf58476d1ce4e5b9U;
    value = (value ^ (value >> 27U)) * 0x94d049bb133111ebU;
    return value ^ (value >> 31U);
  }

  State state_{};
};

}  // namespace mtsp
