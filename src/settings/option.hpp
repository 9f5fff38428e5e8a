#pragma once

#include <fmt/format.h>

#include <charconv>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "model/option_namer.hpp"
#include "settings/names.hpp"

// A row of an option table, and how its field is parsed, printed and checked.

namespace mtsp {

/// The sections of the help, in order. Options of the last two count only under their preset.
enum class Topic { everyday, problem, fleet, limits, long_runs, islands, tuned, paper };

/// Includes both ends.
struct Range {
  double minimum = -std::numeric_limits<double>::infinity();
  double maximum = std::numeric_limits<double>::infinity();
};

struct Option {
  enum Kind {
    value,
    flag,
    /// A file, which a run file names relative to itself.
    path,
    /// Files; the option may be repeated.
    paths,
    /// Values separated by commas, or a run file's array.
    list,
    /// A list of IDs, for a field that holds their nodes.
    nodes,
    /// Texts; the option may be repeated.
    texts
  };

  /// The key in run files, results and checkpoints. Once released, it never changes.
  const char* name = "";
  const char* help = "";
  Range range{};
  /// The next three follow from the field's type, unless the row states them.
  Kind kind = value;
  /// A value named S is in seconds, and may also be written 5m or 01:00:00.
  const char* value_name = nullptr;
  /// The spelling of each value of an enumeration, or of false and true.
  std::span<const std::string_view> choices{};
  /// In words, what holds while the field is left at its default, if that is not its value.
  const char* fallback = nullptr;
  bool may_change_on_restart = false;
  Topic topic = Topic::everyday;

  [[nodiscard]] bool is_repeatable() const { return kind == paths || kind == texts; }
};

template <class Field>
inline constexpr bool is_optional = false;
template <class Value>
inline constexpr bool is_optional<std::optional<Value>> = true;

template <class Field>
inline constexpr bool is_list = false;
template <class Value>
inline constexpr bool is_list<std::vector<Value>> = true;

/// Fills in what a row leaves to the type of its field.
template <class Field>
Option with_type(Option option) {
  if constexpr (is_optional<Field>) {
    return with_type<typename Field::value_type>(option);
  } else {
    if constexpr (std::is_enum_v<Field>) {
      option.choices = enum_names<Field>;
    }
    if (std::is_same_v<Field, bool> && option.choices.empty()) {
      option.kind = Option::flag;
      option.value_name = "";
      option.choices = enum_names<bool>;
    } else if (is_list<Field> && option.kind == Option::value) {
      option.kind = Option::list;
    }
    if (option.value_name == nullptr) {
      option.value_name = option.kind == Option::path || option.kind == Option::paths ? "FILE"
                          : !option.choices.empty()                                   ? "NAME"
                          : std::is_integral_v<Field>                                 ? "N"
                                                                                      : "X";
    }
    return option;
  }
}

/// What a table writes its rows of one topic with: `row(option, fields...)` completes the option
/// and calls `visit(option, fields...)`.
template <class Visit>
auto rows_of(Topic topic, Visit& visit) {
  return [topic, &visit]<class Field>(Option option, Field& field, auto&... others) {
    option.topic = topic;
    visit(with_type<std::remove_const_t<Field>>(option), field, others...);
  };
}

/// What is wrong with a value, to follow "but": "must be a whole number". Unset if nothing is.
using Complaint = std::optional<std::string>;

/// Finds `text` among the option's choices, in any case.
Complaint parse_choice(const Option& option, std::string_view text, int& index);

/// Reads seconds that are written with a unit, or as a clock time.
Complaint parse_seconds(std::string_view text, double& seconds);

/// Sets a field that holds one value. Leaves the range to check_range().
template <class Field>
Complaint parse_value(const Option& option, std::string_view text, Field& field) {
  if constexpr (is_optional<Field>) {
    return parse_value(option, text, field.emplace());
  } else if constexpr (std::is_same_v<Field, std::string>) {
    field = text;
    return std::nullopt;
  } else if constexpr (std::is_enum_v<Field> || std::is_same_v<Field, bool>) {
    int index = 0;
    Complaint complaint = parse_choice(option, text, index);
    field = static_cast<Field>(index);
    return complaint;
  } else {
    const char* const last = text.data() + text.size();
    const auto [end, error] = std::from_chars(text.data(), last, field);
    if (error == std::errc() && end == last) {
      return std::nullopt;
    }
    if constexpr (std::is_same_v<Field, double>) {
      if (option.value_name == std::string_view("S")) {
        return parse_seconds(text, field);
      }
    }
    return error == std::errc::result_out_of_range ? "is out of range"
           : std::is_unsigned_v<Field>             ? "must be a whole number, 0 or more"
           : std::is_integral_v<Field>             ? "must be a whole number"
                                                   : "must be a number";
  }
}

/// Text that parse_value() reads back exactly. Empty for an unset field, and for a list.
template <class Field>
std::string value_text(const Option& option, const Field& field) {
  if constexpr (is_optional<Field>) {
    return field ? value_text(option, *field) : "";
  } else if constexpr (is_list<Field>) {
    return "";
  } else if constexpr (std::is_enum_v<Field> || std::is_same_v<Field, bool>) {
    return std::string(option.choices[static_cast<std::size_t>(field)]);
  } else {
    return fmt::format("{}", field);
  }
}

/// Throws InputError, which shows the number as `text`, if it lies outside a range that has an end.
void require_within(Range range, double number, const std::string& text, const std::string& name);

/// Throws InputError, naming the option, its value and the valid range.
template <class Field>
void check_range(const Option& option, const Field& field, const OptionNamer& name) {
  if constexpr (is_optional<Field>) {
    if (field) {
      check_range(option, *field, name);
    }
  } else if constexpr (is_list<Field>) {
    for (const auto& item : field) {
      check_range(option, item, name);
    }
  } else if constexpr (std::is_enum_v<Field>) {
    const int index = static_cast<int>(field);
    require_within({0, static_cast<double>(option.choices.size() - 1)}, index,
                   std::to_string(index), name(option.name));
  } else if constexpr (std::is_arithmetic_v<Field>) {
    require_within(option.range, static_cast<double>(field), value_text(option, field),
                   name(option.name));
  }
}

}  // namespace mtsp
