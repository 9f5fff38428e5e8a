#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "io/table/heading.hpp"
#include "io/table/numbers.hpp"
#include "io/text/source.hpp"
#include "io/text/units.hpp"

// Numbers with units, as people type them.

namespace mtsp::input {

/// "12.5 km" or "3 pallets", in its parts.
struct Amount {
  /// The whole cell, unless it is a number and one word.
  std::string_view number;
  /// In capitals.
  std::string word{};
  /// Null if the word is none.
  const Unit* unit = nullptr;
};

Amount split_amount(std::string_view cell);
/// A number, perhaps with a word after it.
bool is_amount(std::string_view cell);
/// A length or a duration with its unit: 12 km, 1h30, 0:15.
bool is_measure(std::string_view cell);
/// Also a plain number, "ca. 15" or "10-15".
bool is_service_time(std::string_view cell);

/// Reads the cells of one quantity, each of which may state its unit, into one unit.
class MeasureReader {
 public:
  /// The unit is the heading's, or else that of the first cell with one: minutes for any time.
  MeasureReader(Quantity quantity, const Heading& heading);

  /// For a heading that states none.
  void assume(const Unit* unit) { unit_ = unit_ != nullptr ? unit_ : unit; }
  double read(std::string_view cell, DecimalMark mark, int line, const Source& source);
  /// Warns of what the cells left in doubt.
  void finish(Source& source) const;

  /// Null, or empty, while nothing has stated it.
  [[nodiscard]] const Unit* unit() const { return unit_; }
  [[nodiscard]] std::string_view unit_name() const { return unit_ != nullptr ? unit_->name : ""; }

 private:
  std::optional<double> parse_with_unit(std::string_view cell, DecimalMark mark);
  [[nodiscard]] bool takes(Measure measure) const;

  Quantity quantity_;
  ShortClock clock_;
  /// Whether 12m is a time.
  bool of_time_;
  const Unit* unit_ = nullptr;
  bool has_stated_unit_ = false;
  bool has_converted_ = false;
  /// How the name of what demands count begins, where that is no unit: pallets, boxes.
  std::string counted_;
  Tally bare_;
  Tally ranges_;
  Tally negatives_;
};

}  // namespace mtsp::input
