#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "io/table/words.hpp"
#include "io/text/units.hpp"
#include "settings/duration.hpp"

namespace mtsp::input {

/// `location` holds both coordinates; `skip` has no role.
enum class Role {
  id,
  name,
  x,
  y,
  lat,
  lon,
  location,
  service,
  demand,
  opens,
  closes,
  window,
  deliver_to,
  skills,
  priority,
  skip,
  from,
  to,
  distance
};

/// How surely a heading names a role: among other words, by itself, or because --column says so.
enum class Fit { none, loose, exact, stated };

/// A column's name or another short text, as words without case, accents or punctuation.
class Heading {
 public:
  explicit Heading(std::string_view text);

  [[nodiscard]] const std::string& text() const { return text_; }
  /// Whether the words before any bracket, joined and without units, are such a key.
  [[nodiscard]] bool is(Word key) const { return key_meaning_.is(key); }
  [[nodiscard]] bool has(Word kind) const { return place_of(kind) < words_.size(); }
  [[nodiscard]] bool begins_with(Word kind) const { return has(kind) && place_of(kind) == 0; }
  /// Whether it has both, in this order.
  [[nodiscard]] bool has_before(Word first, Word second) const {
    return has(second) && place_of(first) < place_of(second);
  }

  [[nodiscard]] Fit fit(Role role) const;
  /// Of a column such as "City" or "Customer name", which may or may not tell the rows apart.
  [[nodiscard]] Fit fit_as_label() const;
  /// Null if it names none.
  [[nodiscard]] const Unit* unit() const { return unit_; }
  [[nodiscard]] bool has_unit() const { return unit_ != nullptr; }
  [[nodiscard]] ShortClock clock() const;
  [[nodiscard]] bool puts_longitude_first() const;
  /// "x, y", and no word of degrees.
  [[nodiscard]] bool names_plane() const;
  [[nodiscard]] bool mentions_time() const;
  /// "Grand Total", "Average".
  [[nodiscard]] bool is_summary() const { return has_only(Word::summary, Word::summary_filler); }
  /// Also "Total: 6 stops", but just as well a petrol station.
  [[nodiscard]] bool begins_as_summary() const {
    return is_summary() || begins_with(Word::summary);
  }
  [[nodiscard]] bool is_depot() const { return has_only(Word::depot, Word::depot_filler); }

 private:
  [[nodiscard]] std::size_t place_of(Word kind) const;
  [[nodiscard]] bool has_only(Word kind, Word other) const;
  /// "Latest arrival" or "Window end", but not "Amount due".
  [[nodiscard]] bool names_bound(Word end, Word side) const;
  [[nodiscard]] bool is_unit_at(std::size_t place) const;

  std::string text_;
  std::vector<std::string> words_;
  std::vector<Meaning> meanings_;
  /// The place of the first word in brackets.
  std::size_t bracket_;
  std::string key_;
  Meaning key_meaning_;
  const Unit* unit_ = nullptr;
};

}  // namespace mtsp::input
