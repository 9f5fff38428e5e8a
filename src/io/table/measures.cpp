#include "io/table/measures.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "io/text/text.hpp"

namespace mtsp::input {
namespace {

std::string_view leading_letters(std::string_view text) {
  return {text.begin(), std::ranges::find_if_not(text, is_letter)};
}

/// The seconds in a duration, with units and signs as parse_duration() does not know them.
std::optional<double> parse_typed_duration(std::string_view text, ShortClock clock) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 12> signs{{{"''", "s "},
                                                                                 {"\"", "s "},
                                                                                 {"″", "s "},
                                                                                 {"'", "min "},
                                                                                 {"′", "min "},
                                                                                 {"’", "min "},
                                                                                 {"´", "min "},
                                                                                 {"½", ".5"},
                                                                                 {" 1/2", ".5"},
                                                                                 {"1/2", ".5"},
                                                                                 {"¼", ".25"},
                                                                                 {"¾", ".75"}}};
  std::string plain;
  while (!text.empty()) {
    const std::string_view word = leading_letters(text);
    const auto* const sign =
        std::ranges::find_if(signs, [&](const auto& one) { return text.starts_with(one.first); });
    if (!word.empty()) {
      const Unit* unit = meaning_of(to_upper(word)).unit;
      plain += unit != nullptr && unit->is_time() ? unit->name : word;
    } else {
      plain += sign != signs.end() ? sign->second : text.substr(0, 1);
    }
    text.remove_prefix(!word.empty() ? word.size() : sign != signs.end() ? sign->first.size() : 1);
  }
  if (plain.find(':') != std::string::npos && plain.ends_with('h')) {
    plain.pop_back();
    return parse_duration(trim(plain), ShortClock::minutes);
  }
  return parse_duration(plain, clock);
}

/// Without the ~ or "approx." before or after it.
std::string_view without_hedge(std::string_view cell) {
  if (const std::string_view word = leading_letters(cell);
      meaning_of(to_upper(word)).is(Word::roughly)) {
    cell.remove_prefix(word.size());
    take_prefix(cell, ".");
  } else if (const std::size_t space = cell.rfind(' ');
             space != std::string_view::npos &&
             Heading(cell.substr(space)).begins_with(Word::roughly)) {
    cell = cell.substr(0, space);
  }
  for (const std::string_view sign : {"~", "≈", "∼", "±", "+/-", "<"}) {
    take_prefix(cell, sign);
  }
  return trim(cell);
}

bool is_single_time(std::string_view text) {
  return is_number(text) || parse_typed_duration(text, ShortClock::minutes);
}

/// What follows the dash of "10-15 min"; empty for anything else, such as opening hours.
std::string_view upper_end(std::string_view cell) {
  for (std::size_t at = 1; at < cell.size() && cell.find(':') == std::string_view::npos; ++at) {
    std::string_view rest = cell.substr(at);
    const std::string_view word = cell[at - 1] == ' ' ? leading_letters(rest) : "";
    if (take_prefix(rest, "-") || take_prefix(rest, "–") ||
        (meaning_of(to_upper(word)).is(Word::up_to) && take_prefix(rest, word))) {
      return is_single_time(trim(cell.substr(0, at))) && is_single_time(trim(rest)) ? trim(rest)
                                                                                    : "";
    }
  }
  return "";
}

}  // namespace

Amount split_amount(std::string_view cell) {
  const auto letter = std::ranges::find_if(cell, is_letter) - cell.begin();
  const std::size_t end = cell.substr(0, letter).find_last_of("0123456789") + 1;
  const std::string_view rest = trim(cell.substr(end));
  if (end == 0 || rest.empty() || !is_letter(rest[0]) ||
      (rest.find_first_of("0123456789 /") != std::string_view::npos && rest != "m3")) {
    return {cell};
  }
  std::string word = to_upper(rest.substr(0, rest.find('.')));
  const Unit* unit = meaning_of(word).unit;
  return {cell.substr(0, end), std::move(word), unit};
}

bool is_amount(std::string_view cell) {
  return is_number(cell) || is_number(split_amount(cell).number);
}

bool is_measure(std::string_view cell) {
  const Amount amount = split_amount(cell);
  return (amount.unit != nullptr && amount.unit->measure != Measure::mass &&
          is_number(amount.number)) ||
         (cell.size() <= 40 && parse_typed_duration(cell, ShortClock::minutes));
}

bool is_service_time(std::string_view cell) {
  cell = without_hedge(cell.substr(0, 60));
  return is_single_time(cell) || !upper_end(cell).empty();
}

MeasureReader::MeasureReader(Quantity quantity, const Heading& heading)
    : quantity_(quantity),
      clock_(heading.clock()),
      of_time_(quantity == Quantity::service ||
               (quantity == Quantity::distance && heading.has(Word::time) &&
                !heading.has(Word::distance))) {
  const Unit* unit =
      of_time_ && heading.unit() == find_unit("m") ? find_unit("min") : heading.unit();
  if (unit != nullptr && takes(unit->measure)) {
    unit_ = unit;
    has_stated_unit_ = true;
    of_time_ = unit->is_time();
  }
}

bool MeasureReader::takes(Measure measure) const {
  if (unit_ != nullptr) {
    return measure == unit_->measure;
  }
  return measure == Measure::mass ? quantity_ == Quantity::demand
         : measure == Measure::time
             ? quantity_ == Quantity::service || quantity_ == Quantity::distance
             : quantity_ == Quantity::coordinate || quantity_ == Quantity::distance;
}

std::optional<double> MeasureReader::parse_with_unit(std::string_view cell, DecimalMark mark) {
  const Amount amount = split_amount(cell);
  const Unit* unit = of_time_ && amount.word == "M" ? find_unit("min") : amount.unit;
  std::optional<double> value = parse_local_number(amount.number, mark);
  if (quantity_ == Quantity::demand) {
    value = value ? value : parse_any_number(amount.number);
    if (value && (unit == nullptr || !takes(unit->measure))) {
      counted_ = counted_.empty() ? amount.word.substr(0, 3) : counted_;
      return amount.word.empty() || (unit_ == nullptr && (amount.word.starts_with(counted_) ||
                                                          counted_ == amount.word + "S"))
                 ? value
                 : std::nullopt;
    }
  }
  if (!value || unit == nullptr) {
    unit = find_unit("s");
    value = parse_typed_duration(cell, clock_);
  }
  if (!value || !takes(unit->measure) || !counted_.empty()) {
    return std::nullopt;
  }
  assume(unit->is_time() ? find_unit("min") : unit);
  of_time_ = unit->is_time();
  const bool is_minutes = unit_->name == "min" && (cell.ends_with('\'') || cell.ends_with("′"));
  has_converted_ = has_converted_ || (unit != unit_ && !is_minutes);
  return unit == unit_ ? *value : *value * unit->size / unit_->size;
}

double MeasureReader::read(std::string_view cell, DecimalMark mark, int line,
                           const Source& source) {
  std::string_view text = cell;
  std::optional<double> value = parse_local_number(text, mark);
  if (!value && quantity_ == Quantity::service) {
    text = without_hedge(text.substr(0, 60));
    if (const std::string_view upper = upper_end(text); !upper.empty()) {
      ranges_.add(line, cell);
      text = upper;
    }
    value = parse_local_number(text, mark);
  }
  if (!value) {
    value = parse_with_unit(text, mark);
  } else if (*value != 0) {
    bare_.add(line, cell);
  }
  // Routers write these between points that they snap to one street. -1 more often marks a gap.
  if (quantity_ == Quantity::distance && value && *value < 0 && *value > -1) {
    negatives_.add(line, cell);
    return 0;
  }
  if (!value && is_number(split_amount(text).number) && !is_number(text)) {
    source.fail(line, "the unit of {} is unknown, or does not go with the other cells",
                excerpt(cell));
  }
  return checked(value, quantity_, cell, line, source);
}

void MeasureReader::finish(Source& source) const {
  source.warn_of(ranges_, "the service time {} is a range; its upper end is taken");
  source.warn_of(negatives_, "the distance {} is slightly negative, and is taken as 0");
  if (has_converted_ && !has_stated_unit_ && bare_.count > 0) {
    source.warn(bare_.line, "{} has no unit, as other cells do, and is taken to be in {}{}",
                bare_.first, unit_->name, bare_.in_all());
  } else if (has_converted_ && !has_stated_unit_ && quantity_ == Quantity::demand) {
    source.warn(no_line, "the demands are in several units; they and capacities count in {}",
                unit_->name);
  }
}

}  // namespace mtsp::input
