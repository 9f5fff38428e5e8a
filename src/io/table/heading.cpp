#include "io/table/heading.hpp"

#include <algorithm>
#include <array>

#include "io/text/text.hpp"

namespace mtsp::input {
namespace {

Fit fit_by(bool exact, bool loose) { return exact ? Fit::exact : loose ? Fit::loose : Fit::none; }

}  // namespace

Heading::Heading(std::string_view text)
    : text_(text.substr(0, 200)),
      words_(words_of(text_)),
      bracket_(
          words_of(text_.substr(0, std::min(text_.find_first_of("(["), text_.find("（")))).size()) {
  for (const std::string& word : words_) {
    const Meaning meaning = meanings_.emplace_back(meaning_of(word));
    if (meanings_.size() <= bracket_ && meaning.unit == nullptr && !meaning.is(Word::degrees)) {
      key_ += word;
    }
  }
  // MIN is no unit in "min stops".
  key_.insert(0, key_.starts_with("STOP") && words_[0] == "MIN" ? "MIN" : "");
  key_meaning_ = meaning_of(key_);
  // A word beats a letter, and brackets beat the rest.
  int best = -1;
  for (std::size_t place = 0; place < words_.size(); ++place) {
    const int rank = (words_[place].size() > 1 ? 2 : 0) + (place >= bracket_ ? 1 : 0);
    if (rank > best && is_unit_at(place)) {
      best = rank;
      unit_ = meanings_[place].unit;
    }
  }
}

bool Heading::is_unit_at(std::size_t place) const {
  const std::string& word = words_[place];
  const auto has_word = [&](const char* other) { return std::ranges::count(words_, other) > 0; };
  const bool is_clock = has_word("HH") || has_word("SS") || (has_word("H") && has_word("MM"));
  if (meanings_[place].unit == nullptr || (is_clock && word.size() < 3)) {
    return false;
  }
  const bool is_first = place == 0 || place == bracket_;
  const bool is_last = place + 1 == words_.size() || place + 1 == bracket_;
  // Neither part of "30 km/h" is the unit of anything.
  const auto is_speed_at = [&](std::size_t at) {
    return at + 1 < words_.size() && at + 1 != bracket_ && meanings_[at].unit != nullptr &&
           !meanings_[at].unit->is_time() && (words_[at + 1] == "H" || words_[at + 1] == "S");
  };
  if (is_speed_at(place) || (!is_first && is_speed_at(place - 1)) ||
      (!is_first && word.size() <= 3 && is_digit(words_[place - 1][0]))) {
    return false;
  }
  if (meanings_[place].is(Word::adjective)) {
    // As in "Min. walking distance".
    return is_last || !is_first || meanings_[place + 1].is(Word::filler) ||
           meanings_[place + 1].is(Word::roughly);
  }
  // A single letter may mean anything, except at the end, in brackets or after "in".
  return word.size() > 1 || place == bracket_ || (text_.size() == 1 && text_ != word) ||
         (place > 0 && (is_last || words_[place - 1] == "IN" || words_[place - 1] == "EN"));
}

std::size_t Heading::place_of(Word kind) const {
  return std::ranges::find_if(meanings_, [&](Meaning word) { return word.is(kind); }) -
         meanings_.begin();
}

bool Heading::has_only(Word kind, Word other) const {
  return has(kind) && std::ranges::all_of(
                          meanings_, [&](Meaning word) { return word.is(kind) || word.is(other); });
}

bool Heading::names_bound(Word end, Word side) const {
  const auto suits = [&](Meaning word) {
    return word.unit != nullptr ||
           std::ranges::any_of(std::array{end, side, Word::window, Word::time, Word::clock,
                                          Word::filler, Word::window_filler},
                               [&](Word kind) { return word.is(kind); });
  };
  return (has(end) || (has(side) && (has(Word::window) || has(Word::time)))) &&
         std::ranges::all_of(meanings_, suits);
}

Fit Heading::fit(Role role) const {
  const bool latitude = has(Word::latitude);
  const bool longitude = has(Word::longitude);
  const bool one_axis = !latitude && !longitude && has(Word::x) != has(Word::y);
  const auto suits_service = [](Meaning word) {
    return word.is(Word::service) || word.is(Word::filler) || word.is(Word::clock) ||
           word.is(Word::roughly) || word.unit != nullptr;
  };
  switch (role) {
    case Role::id:
      return fit_by(is(Word::id_key), false);
    case Role::name:
      return fit_by(is(Word::name_key), false);
    case Role::x:
      return fit_by(!latitude && !longitude && is(Word::x_key), one_axis && has(Word::x));
    case Role::y:
      return fit_by(!latitude && !longitude && is(Word::y_key), one_axis && has(Word::y));
    case Role::lat:
      return fit_by(is(Word::latitude_key), latitude && !longitude);
    case Role::lon:
      return fit_by(is(Word::longitude_key), longitude && !latitude);
    case Role::location:
      return fit_by(
          false, has(Word::location) || (latitude && longitude) || (has(Word::x) && has(Word::y)));
    case Role::service:
      return fit_by(is(Word::service_key), has(Word::service) && mentions_time() &&
                                               std::ranges::all_of(meanings_, suits_service));
    case Role::demand:
      return fit_by(is(Word::demand_key), has(Word::demand) || key_ == "LOAD");
    case Role::opens:
      return fit_by(is(Word::opens_key),
                    names_bound(Word::opens, Word::from) && !names_bound(Word::closes, Word::to));
    case Role::closes:
      return fit_by(is(Word::closes_key), names_bound(Word::closes, Word::to));
    case Role::window:
      return fit_by(is(Word::window_key), has(Word::window) || (has(Word::from) && has(Word::to)));
    case Role::deliver_to:
      return fit_by(is(Word::deliver_key), false);
    case Role::skills:
      return fit_by(is(Word::skills_key), false);
    case Role::priority:
      return fit_by(is(Word::priority), false);
    case Role::from:
      return fit_by(is(Word::from), (has(Word::from) && !has(Word::to)) || is(Word::from_key));
    case Role::to:
      return fit_by(is(Word::to), (has(Word::to) && !has(Word::from)) || is(Word::to_key));
    case Role::distance:
      return fit_by(false, has(Word::distance) || mentions_time() ||
                               (has_unit() && unit_->measure == Measure::length));
    case Role::skip:
      break;
  }
  return Fit::none;
}

Fit Heading::fit_as_label() const { return fit_by(is(Word::label_key), has(Word::label)); }

ShortClock Heading::clock() const {
  const auto has_word = [&](const char* word) { return std::ranges::count(words_, word) > 0; };
  return has_word("SS") && !has_word("H") && !has_word("HH") ? ShortClock::seconds
                                                             : ShortClock::minutes;
}

bool Heading::puts_longitude_first() const {
  return has(Word::longitude_first) || place_of(Word::longitude) < place_of(Word::latitude) ||
         (!has(Word::latitude) && has_before(Word::x, Word::y));
}

bool Heading::names_plane() const {
  return (has(Word::plane) || (has(Word::x) && has(Word::y))) && !has(Word::latitude) &&
         !has(Word::longitude) && !has(Word::degrees);
}

bool Heading::mentions_time() const { return has(Word::time) || (has_unit() && unit_->is_time()); }

}  // namespace mtsp::input
