#pragma once

#include <algorithm>
#include <array>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "io/text/source.hpp"
#include "mtsp/io/read_instance.hpp"
#include "settings/names.hpp"

// Which of an input's rules are honoured.

template <>
inline constexpr std::array<std::string_view, 6> mtsp::enum_names<mtsp::Rule>{
    "windows", "pairs", "skills", "capacity", "all", "none"};

namespace mtsp::input {

bool includes(const std::vector<Rule>& rules, Rule rule);

/// Whether to honour `what`, such as a column, which states `rule`. If not, a warning names it,
/// unless the user has asked for no rules.
bool take_rule(Rule rule, std::string_view what, int line, const ReadOptions& options,
               Source& source);

/// For a format whose rules hold unless the user chooses.
ReadOptions with_all_rules(ReadOptions options);

/// Gives the fleet the capacities of `job`, if they are to be honoured.
void take_capacities(LoadedInstance& job, std::string_view what, int line,
                     const ReadOptions& options, Source& source);

/// From two plain numbers. Fails if it closes before it opens.
Window checked_window(std::string_view opens, std::string_view closes, int line,
                      const Source& source);

/// Splits cells into words. Each is spelled as it first was, whatever its letter case.
class SkillReader {
 public:
  Skills read(std::string_view cell);

 private:
  std::unordered_map<std::string, std::string> spellings_;
};

/// Of a list with a value for each, leaves one where all are the same, and none if that is `usual`.
template <class Value>
void shorten(std::vector<Value>& values, const Value& usual) {
  if (!values.empty() && std::ranges::count(values, values.front()) == std::ssize(values)) {
    values.erase(values.begin() + (values.front() == usual ? 0 : 1), values.end());
  }
}

/// From a node for each salesman, or -1 for none. Either all have a start, or none has.
void set_terminals(Fleet& fleet, std::vector<int> starts, std::vector<int> ends);

/// Whether there are windows, shifts, pairs or skills.
bool states_rules(const Instance& instance);

}  // namespace mtsp::input
