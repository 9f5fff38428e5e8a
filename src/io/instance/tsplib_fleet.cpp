#include "io/instance/tsplib_fleet.hpp"

#include <cstddef>
#include <string>
#include <unordered_map>
#include <vector>

#include "io/instance/node_rows.hpp"
#include "io/instance/numbers.hpp"
#include "model/limits.hpp"

namespace mtsp::input {
namespace {

/// Finds nodes by the numbers that a file's sections use for them.
class NodeNumbers {
 public:
  NodeNumbers(const Instance& instance, const Source& source)
      : nodes_(instance.size()), source_(source) {
    for (std::size_t node = 0; node < instance.ids.size(); ++node) {
      renumbered_.emplace(std::stoll(instance.ids[node]), static_cast<int>(node));
    }
  }

  [[nodiscard]] int node_of(std::string_view word, int line) const {
    const long long number = checked_node_number(word, line, source_);
    if (renumbered_.empty() && number >= 1 && number <= nodes_) {
      return static_cast<int>(number - 1);
    }
    const auto found = renumbered_.find(number);
    if (found == renumbered_.end()) {
      source_.fail(line, "there is no node {}", number);
    }
    return found->second;
  }

 private:
  int nodes_;
  const Source& source_;
  std::unordered_map<long long, int> renumbered_;
};

double service_time(std::string_view text, int line, const Source& source) {
  return checked(parse_number(text), Quantity::service, text, line, source);
}

std::vector<int> read_depots(const TsplibEntry& entry, const Instance& instance,
                             const Source& source) {
  const NodeNumbers numbers(instance, source);
  std::vector<int> depots;
  bool ended = false;
  for_each_word(entry.passage(), [&](std::string_view word, int line) {
    if (ended) {
      source.fail(line, "found {} after the -1 that ends the depots", excerpt(word));
    }
    if (depots.size() > max_salesmen) {
      source.fail(line, "there are more depots than the limit of {}", max_salesmen);
    }
    ended = word == "-1";
    if (!ended) {
      depots.push_back(numbers.node_of(word, line));
    }
  });
  return depots;
}

/// The one entry of two that mean the same, unless the file has neither.
std::optional<TsplibEntry> take_either(TsplibEntries& entries, std::string_view keyword,
                                       std::string_view synonym, const Source& source) {
  const auto first = entries.take(keyword);
  const auto second = entries.take(synonym);
  if (first && second && first->value != second->value) {
    source.fail(second->line, "{} disagrees with {} on line {}; keep one of them", synonym, keyword,
                first->line);
  }
  return first ? first : second;
}

}  // namespace

void read_tsplib_service(TsplibEntries& entries, Instance& instance, const Source& source) {
  if (const auto common = entries.take("SERVICE_TIME")) {
    instance.service.assign(instance.size(), service_time(common->value, common->line, source));
  }
  const auto section = entries.take("SERVICE_TIME_SECTION");
  if (!section) {
    return;
  }
  instance.service.resize(instance.size());
  const NodeNumbers numbers(instance, source);
  std::vector<bool> given(instance.size());
  for (LineCursor row(section->passage()); row.next();) {
    std::string_view words = row.text();
    if (words == "-1") {
      continue;
    }
    const int node = numbers.node_of(take_word(words), row.line());
    if (given[node]) {
      source.fail(row.line(), "the service time of node {} is repeated", instance.id(node));
    }
    given[node] = true;
    instance.service[node] = service_time(trim(words), row.line(), source);
  }
}

std::optional<int> read_tsplib_fleet(TsplibEntries& entries, Instance& instance,
                                     const Source& source) {
  std::optional<int> salesmen;
  if (const auto entry = take_either(entries, "DEPOT_SECTION", "DEPOT", source)) {
    const std::vector<int> depots = read_depots(*entry, instance, source);
    if (!depots.empty()) {
      instance.fleet.starts = depots;
    }
    if (depots.size() > 1) {
      salesmen = static_cast<int>(depots.size());
    }
  }
  if (const auto entry = take_either(entries, "SALESMEN", "VEHICLES", source)) {
    salesmen = checked_count(entry->value, entry->keyword, max_salesmen, entry->line, source);
  }
  return salesmen;
}

}  // namespace mtsp::input
