#include "io/formats/tsplib_entries.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <utility>

#include "io/table/numbers.hpp"

namespace mtsp::input {
namespace {

constexpr std::size_t max_keywords = 200;

/// Only these and section names are taken for keywords where no colon follows.
constexpr std::array<std::string_view, 18> common_keywords{"NAME",
                                                           "TYPE",
                                                           "COMMENT",
                                                           "DIMENSION",
                                                           "CAPACITY",
                                                           "DISTANCE",
                                                           "SALESMEN",
                                                           "VEHICLES",
                                                           "DEPOT",
                                                           "SCALE",
                                                           "SERVICE_TIME",
                                                           "EDGE_WEIGHT_TYPE",
                                                           "EDGE_WEIGHT_FORMAT",
                                                           "EDGE_DATA_FORMAT",
                                                           "NODE_COORD_TYPE",
                                                           "DISPLAY_DATA_TYPE",
                                                           "BEST_KNOWN",
                                                           "EOF"};

bool is_section(std::string_view keyword) {
  return keyword.ends_with("_SECTION") || keyword == "FIXED_EDGES";
}

std::optional<TsplibEntry> parse_keyword_line(const LineCursor& line) {
  const std::string_view text = line.text();
  if (!is_letter(text[0])) {
    return std::nullopt;
  }
  const auto end = std::find_if_not(text.begin(), text.end(), [](char letter) {
    return is_letter(letter) || is_digit(letter) || letter == '_' || letter == '-';
  });
  TsplibEntry entry{to_upper({text.begin(), end}), trim({end, text.end()}), line.line()};
  std::replace(entry.keyword.begin(), entry.keyword.end(), '-', '_');
  if (entry.value.starts_with(':') || entry.value.starts_with('=')) {
    entry.value = trim(entry.value.substr(1));
    return entry;
  }
  const bool known = is_section(entry.keyword) ||
                     std::count(common_keywords.begin(), common_keywords.end(), entry.keyword) > 0;
  return known && (end == text.end() || is_blank(*end)) ? std::optional(entry) : std::nullopt;
}

}  // namespace

bool looks_like_tsplib(std::string_view text) {
  LineCursor lines({text});
  for (std::size_t seen = 0; seen < max_keywords && lines.next(); ++seen) {
    const auto entry = parse_keyword_line(lines);
    if (entry &&
        (entry->keyword.starts_with("EDGE_WEIGHT_") || entry->keyword.starts_with("NODE_COORD_") ||
         (entry->keyword == "DIMENSION" && parse_number(entry->value)))) {
      return true;
    }
  }
  return false;
}

TsplibEntries::TsplibEntries(std::string_view text, Source& source) {
  bool in_section = false;
  for (LineCursor lines({text}); lines.next();) {
    auto entry = parse_keyword_line(lines);
    if (entry && entry->keyword == "EOF") {
      if (lines.next() && to_upper(lines.text()) != "EOF") {
        source.warn(lines.line(), "the text after EOF is ignored");
      }
      break;
    }
    if (entry) {
      in_section = is_section(entry->keyword);
      add(std::move(*entry), source);
    } else if (in_section) {
      std::string_view& rows = entries_.back().value;
      rows = {rows.data(), lines.text().data() + lines.text().size()};
    } else {
      source.fail(lines.line(), "expected KEYWORD : VALUE or the name of a section, but found {}",
                  excerpt(lines.text()));
    }
  }
}

void TsplibEntries::add(TsplibEntry entry, const Source& source) {
  if (entry.keyword == "COMMENT") {
    return;
  }
  for (const TsplibEntry& earlier : entries_) {
    if (earlier.keyword != entry.keyword) {
      continue;
    }
    if (is_section(entry.keyword) || earlier.value != entry.value) {
      source.fail(entry.line, "{} is repeated; it was first given on line {}", entry.keyword,
                  earlier.line);
    }
    return;
  }
  if (entries_.size() == max_keywords) {
    source.fail(entry.line, "there are more keywords than the limit of {}", max_keywords);
  }
  entries_.push_back(std::move(entry));
}

std::optional<TsplibEntry> TsplibEntries::take(std::string_view keyword) {
  for (auto entry = entries_.begin(); entry != entries_.end(); ++entry) {
    if (entry->keyword == keyword) {
      TsplibEntry taken = std::move(*entry);
      entries_.erase(entry);
      return taken;
    }
  }
  return std::nullopt;
}

const TsplibEntry* TsplibEntries::peek(std::string_view keyword) const {
  const auto entry = std::ranges::find(entries_, keyword, &TsplibEntry::keyword);
  return entry == entries_.end() ? nullptr : &*entry;
}

}  // namespace mtsp::input
