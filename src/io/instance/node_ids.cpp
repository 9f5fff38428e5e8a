#include "io/instance/node_ids.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstddef>
#include <functional>
#include <utility>

#include "io/text/text.hpp"
#include "model/limits.hpp"

namespace mtsp::input {
namespace {

using DigitBuffer = std::array<char, 20>;

std::string_view spell_number(long long number, DigitBuffer& digits) {
  return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr};
}

}  // namespace

void NodeIds::add(std::string_view id, int line) {
  if (id.empty()) {
    source_.fail(line, "the ID or name is missing");
  }
  if (lines_.size() == max_nodes) {
    source_.fail(line, "there are more nodes than the limit of {}", max_nodes);
  }
  lines_.push_back(line);
  DigitBuffer digits;
  if (ids_.empty() && id == spell_number(static_cast<long long>(lines_.size()), digits)) {
    return;
  }
  while (ids_.size() + 1 < lines_.size()) {
    ids_.push_back(std::to_string(ids_.size() + 1));
  }
  ids_.emplace_back(id);
}

void NodeIds::add(long long id, int line) {
  DigitBuffer digits;
  add(spell_number(id, digits), line);
}

std::vector<std::string> NodeIds::finish() {
  refuse_repeats();
  return std::move(ids_);
}

void NodeIds::refuse_repeats() const {
  // Sorting hashes needs one allocation, where a set would need one per node.
  std::vector<std::pair<std::size_t, std::size_t>> hashed(ids_.size());
  for (std::size_t node = 0; node < ids_.size(); ++node) {
    hashed[node] = {std::hash<std::string>()(ids_[node]), node};
  }
  std::sort(hashed.begin(), hashed.end());
  std::size_t original = 0;
  std::size_t repeat = ids_.size();
  for (auto later = hashed.begin(), run = later; later != hashed.end(); ++later) {
    run = run->first == later->first ? run : later;
    const auto earlier = std::find_if(
        run, later, [&](const auto& entry) { return ids_[entry.second] == ids_[later->second]; });
    if (earlier != later && later->second < repeat) {
      original = earlier->second;
      repeat = later->second;
    }
  }
  if (repeat < ids_.size()) {
    source_.fail(lines_[repeat], "the ID {} is repeated; it was first given on line {}",
                 excerpt(ids_[repeat]), lines_[original]);
  }
}

}  // namespace mtsp::input
