#include "io/table/node_ids.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cstddef>
#include <functional>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "io/table/numbers.hpp"
#include "io/table/words.hpp"
#include "io/text/text.hpp"
#include "model/limits.hpp"

namespace mtsp::input {
namespace {

using DigitBuffer = std::array<char, 20>;

std::string_view spell_number(long long number, DigitBuffer& digits) {
  return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr};
}

/// Without case, accents, punctuation and leading zeros, and between spaces.
std::string plain_label(const std::string& label) {
  const auto number = parse_whole(label);
  return number ? fmt::format(" {} ", *number)
                : fmt::format(" {} ", fmt::join(words_of(label), " "));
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
  number_rows(ids_, lines_.size() - 1);
  ids_.emplace_back(id);
}

void NodeIds::add(long long id, int line) {
  DigitBuffer digits;
  add(spell_number(id, digits), line);
}

std::vector<std::string> NodeIds::finish() {
  BadRows bad_rows(source_);
  for (const auto& [repeat, original] : find_repeats(ids_)) {
    bad_rows.add(lines_[repeat],
                 fmt::format("the ID {} is repeated; it was first given on {}",
                             excerpt(ids_[repeat]), source_.place(lines_[original])));
  }
  bad_rows.fail_if_any();
  return std::move(ids_);
}

std::vector<std::string> NodeIds::finish_names(Source& source) {
  const auto repeats = find_repeats(ids_);
  if (repeats.empty()) {
    return std::move(ids_);
  }
  std::unordered_set<std::string> taken(ids_.begin(), ids_.end());
  std::unordered_map<std::size_t, int> copies;
  for (const auto& [repeat, original] : repeats) {
    do {
      ids_[repeat] = fmt::format("{} ({})", ids_[original], ++copies[original] + 1);
    } while (!taken.insert(ids_[repeat]).second);
  }
  const auto [repeat, original] = repeats.front();
  source.warn(lines_[repeat], "the name {} is also on {}; both are visited, this one as {}{}",
              excerpt(ids_[original]), source.place(lines_[original]), excerpt(ids_[repeat]),
              repeats.size() > 1 ? fmt::format(" ({} such in all)", repeats.size()) : "");
  return std::move(ids_);
}

std::vector<std::pair<std::size_t, std::size_t>> find_repeats(
    const std::vector<std::string>& texts) {
  // One flat table of indices, where a set would need an allocation per text.
  const std::size_t mask = std::bit_ceil(2 * texts.size() + 1) - 1;
  std::vector<int> slots(mask + 1, -1);
  std::vector<std::pair<std::size_t, std::size_t>> repeats;
  for (std::size_t index = 0; index < texts.size(); ++index) {
    std::size_t slot = std::hash<std::string>()(texts[index]) & mask;
    while (slots[slot] >= 0 && texts[slots[slot]] != texts[index]) {
      slot = (slot + 1) & mask;
    }
    if (slots[slot] >= 0) {
      repeats.emplace_back(index, slots[slot]);
    } else {
      slots[slot] = static_cast<int>(index);
    }
  }
  return repeats;
}

std::vector<int> match_names(const std::vector<std::string>& names,
                             const std::vector<std::string>& labels, Likeness likeness) {
  const auto key_of = [&](const std::string& text) {
    return likeness == Likeness::same ? text : plain_label(text);
  };
  std::unordered_map<std::string, int> row_of;
  for (int row = 0; row < std::ssize(labels); ++row) {
    if (const auto [known, is_new] = row_of.emplace(key_of(labels[row]), row); !is_new) {
      known->second = -1;
    }
  }
  std::vector<int> rows;
  for (const std::string& name : names) {
    const std::string key = key_of(name);
    const auto found = trim(key).empty() ? row_of.end() : row_of.find(key);
    rows.push_back(found == row_of.end() ? -1 : found->second);
    // As "Alder Farm" is in "12 Alder Farm, Exampleton".
    const auto has_name = [&](const auto& label) {
      return label.first.find(key) != std::string::npos;
    };
    if (found == row_of.end() && likeness == Likeness::has_words &&
        std::ranges::any_of(name, is_letter) && std::ranges::count_if(row_of, has_name) == 1) {
      rows.back() = std::ranges::find_if(row_of, has_name)->second;
    }
  }
  return rows;
}

void forget_row_numbers(std::vector<std::string>& ids) {
  for (std::size_t node = 0; node < ids.size(); ++node) {
    if (ids[node] != std::to_string(node + 1)) {
      return;
    }
  }
  ids.clear();
}

void number_rows(std::vector<std::string>& ids, std::size_t count) {
  while (ids.size() < count) {
    ids.push_back(std::to_string(ids.size() + 1));
  }
}

}  // namespace mtsp::input
