#include "io/instance/heading.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <utility>

#include "io/instance/angles.hpp"
#include "io/instance/numbers.hpp"
#include "io/text/text.hpp"

namespace mtsp::input {
namespace {

/// In the order of Role.
constexpr std::array<std::string_view, 13> role_names{
    "id",      "name",   "x",    "y",    "lat", "lon",     "location",
    "service", "demand", "skip", "from", "to",  "distance"};

// A list of keys is matched by a whole heading, and a list of words by any word of one.
constexpr std::string_view x_keys = " X XCOORD XCOORDINATE COORDX XPOS POSX EASTING ";
constexpr std::string_view y_keys = " Y YCOORD YCOORDINATE COORDY YPOS POSY NORTHING ";
constexpr std::string_view x_words = " X XCOORD EASTING EASTINGS RECHTSWERT OSTWERT ";
constexpr std::string_view y_words = " Y YCOORD NORTHING NORTHINGS HOCHWERT NORDWERT ";
constexpr std::string_view latitude_keys = " LAT LATITUDE STOPLAT ";
constexpr std::string_view longitude_keys = " LON LNG LONG LONGITUDE STOPLON ";
constexpr std::string_view latitude_words =
    " LAT LATITUDE LATTITUDE LATITUD LATITUDINE BREITE BREITENGRAD BREEDTEGRAAD GPSLAT Широта "
    "широта 纬度 緯度 ";
constexpr std::string_view longitude_words =
    " LON LNG LONG LONGITUDE LONGTITUDE LONGITUD LONGITUDINE LANGE LAENGE LANGENGRAD LAENGENGRAD "
    "LENGTEGRAAD GPSLON Долгота долгота 经度 経度 ";
constexpr std::string_view location_words =
    " WKT GEOMETRY GEOM SHAPE POINT COORDINATES COORDINATE COORDS KOORDINATEN COORDENADAS "
    "COORDONNEES LOCATION GEOLOCATION POSITION GPS MAP MAPS GEO LATLON LATLNG LATLONG LONLAT "
    "LNGLAT ";
constexpr std::string_view service_keys = " SERVICE SERVICETIME SERVICEDURATION ";
/// A loose name of the service time has no other words than these and the next.
constexpr std::string_view service_words =
    " SERVICE SERVICING DURATION DWELL UNLOAD UNLOADING LOADING HANDLING STOP STOPTIME DWELLTIME "
    "SITE ONSITE VISIT STAY MINUTES MINS MINUTEN MINUTOS SERVICEZEIT STANDZEIT DAUER AUFENTHALT "
    "DUREE DURACION DURATA SERVICIO ";
constexpr std::string_view filler_words =
    " TIME TIEMPO TEMPS ZEIT ON AT PER OF IN DE THE EST ESTIMATED AVG PLANNED SPENT JOB WORK "
    "CUSTOMER S SEC SECS SECONDS M MIN H HR HRS HOURS HH MM SS ";
constexpr std::string_view time_words =
    " TIME DURATION DWELL STOPTIME DWELLTIME ONSITE STAY MINUTES MINS MINUTEN MINUTOS SERVICEZEIT "
    "STANDZEIT DAUER AUFENTHALT DUREE DURACION DURATA TIEMPO TEMPS ZEIT UNLOADING ";
constexpr std::string_view demand_words = " DEMAND DEMANDA DEMANDE BEDARF ";
constexpr std::string_view from_words = " FROM ORIGIN ORIG SOURCE SRC START INPUT VON ORIGEN ";
constexpr std::string_view to_words = " TO DESTINATION DEST DST TARGET END NACH DESTINO ";
constexpr std::string_view distance_words =
    " DISTANCE DIST COST WEIGHT LENGTH VALUE ENTFERNUNG DISTANZ DISTANCIA FAHRZEIT ";
constexpr std::string_view label_keys =
    " STOPID NODEID CITYID CUSTOMERID LOCATIONID CUSTNO STOPNAME STOP NODE LABEL CITY CUSTOMER "
    "LOCATION PLACE SITE ";
constexpr std::string_view label_words =
    " NAME NOMBRE NOM NOME NAAM ID TITLE DESIGNATOR CLIENT CLIENTE KUNDE STORE COMPANY ";
constexpr std::string_view constraint_keys =
    " Z CAPACITY READY READYTIME DUE DUEDATE DUETIME EARLIEST LATEST DEADLINE TWSTART TWEND "
    "TIMEWINDOW TIMEWINDOWSTART TIMEWINDOWEND WINDOWSTART WINDOWEND PRIORITY ";
constexpr std::string_view summary_words =
    " TOTAL TOTALS TOTALE SUBTOTAL SUM SUMME SUMA SOMME GESAMT GESAMTERGEBNIS AVERAGE AVG MEAN "
    "MITTELWERT DURCHSCHNITT PROMEDIO MOYENNE ";
constexpr std::string_view depot_words = " DEPOT DEPOSITO WAREHOUSE ";
constexpr std::string_view unit_words =
    " DEG DEGREES M KM S SEC SECS SECONDS MIN MINS MINUTES H HOURS ";

bool is_listed(std::string_view word, std::string_view list) {
  std::size_t at = word.empty() ? std::string_view::npos : list.find(word);
  while (at != std::string_view::npos && (list[at - 1] != ' ' || list[at + word.size()] != ' ')) {
    at = list.find(word, at + 1);
  }
  return at != std::string_view::npos;
}

/// With plain letters for those of Latin-1, and spaces for signs.
std::string without_accents(std::string_view text) {
  constexpr std::string_view latin =
      "AAAAAAACEEEEIIIIDNOOOOO OUUUUYTsaaaaaaaceeeeiiiidnooooo ouuuuyty";
  std::string plain;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char byte = text[at];
    if (byte == '\xc3' && at + 1 < text.size()) {
      plain += latin[text[++at] & 0x3f];
    } else if (byte == '\xef' && at + 2 < text.size()) {
      // The full-width forms of ASCII.
      const int code = (text[at + 1] & 0x3f) * 64 + (text[at + 2] & 0x3f) - 0xee0;
      const char letter = code > 0 && code < 0x7f ? static_cast<char>(code) : ' ';
      plain += is_letter(letter) || is_digit(letter) ? letter : ' ';
      at += 2;
    } else if (byte == '\xcc') {
      // A combining accent.
      ++at;
    } else if (byte == '\xc2' || byte == '\xe2' || text.substr(at, 2) == "\xe3\x80") {
      plain += ' ';
      at += byte == '\xc2' ? 1 : 2;
    } else if (byte != '\'') {
      plain += is_letter(byte) || is_digit(byte) || (byte & 0x80) != 0 ? byte : ' ';
    }
  }
  return plain;
}

/// "stopLat2" has the words STOP, LAT and 2.
std::vector<std::string> words_of(std::string_view text) {
  std::vector<std::string> words;
  char last = ' ';
  // Under a wrong delimiter, a whole row of a matrix comes here as one heading.
  for (const char letter : without_accents(text.substr(0, 200))) {
    const bool hump = last >= 'a' && last <= 'z' && letter >= 'A' && letter <= 'Z';
    if (letter != ' ') {
      if (last == ' ' || hump || is_digit(last) != is_digit(letter)) {
        words.emplace_back();
      }
      words.back() += letter;
    }
    last = letter;
  }
  std::ranges::transform(words, words.begin(), to_upper);
  return words;
}

Fit fit_by(bool exact, bool loose) { return exact ? Fit::exact : loose ? Fit::loose : Fit::none; }

bool is_service_time(std::string_view cell) {
  return is_number(cell) || parse_duration(cell, ShortClock::minutes);
}

bool is_degrees(std::string_view cell) { return is_number(cell) || parse_angle(cell); }

bool is_location(std::string_view cell) { return parse_location(cell).has_value(); }

}  // namespace

std::string_view role_name(Role role) { return role_names.at(static_cast<std::size_t>(role)); }

Heading::Heading(std::string_view text) : words_(words_of(text)) {
  for (const std::string& word :
       words_of(text.substr(0, std::min(text.find_first_of("(["), text.find("（"))))) {
    key_ += is_listed(word, unit_words) ? "" : word;
  }
}

bool Heading::is(std::string_view keys) const { return is_listed(key_, keys); }

bool Heading::has(std::string_view words) const {
  return std::ranges::any_of(words_, [&](const auto& word) { return is_listed(word, words); });
}

bool Heading::has_only(std::string_view words, std::string_view others) const {
  return has(words) && std::ranges::all_of(words_, [&](const std::string& word) {
           return is_listed(word, words) || is_listed(word, others);
         });
}

Fit Heading::fit(Role role) const {
  const auto angles = [&] {
    return std::pair(has(latitude_words) || key_.ends_with("LATITUDE"),
                     has(longitude_words) || key_.ends_with("LONGITUDE"));
  };
  switch (role) {
    case Role::id:
      return fit_by(is(" ID "), false);
    case Role::name:
      return fit_by(is(" NAME "), false);
    case Role::x:
      return angles() == std::pair(false, false) ? fit_by(is(x_keys), has(x_words)) : Fit::none;
    case Role::y:
      return angles() == std::pair(false, false) ? fit_by(is(y_keys), has(y_words)) : Fit::none;
    case Role::lat:
      return fit_by(is(latitude_keys), angles() == std::pair(true, false));
    case Role::lon:
      return fit_by(is(longitude_keys), angles() == std::pair(false, true));
    case Role::location:
      return fit_by(false, has(location_words) || angles() == std::pair(true, true));
    case Role::service:
      return fit_by(is(service_keys), has_only(service_words, filler_words) && mentions_time());
    case Role::demand:
      return fit_by(is(" DEMAND "), has(demand_words) || is(" LOAD "));
    case Role::from:
      return fit_by(is(from_words), has(from_words) && !has(to_words));
    case Role::to:
      return fit_by(is(to_words), has(to_words) && !has(from_words));
    case Role::distance:
      return fit_by(false, has(distance_words) || mentions_time() || unit() != nullptr);
    case Role::skip:
      break;
  }
  return Fit::none;
}

Fit Heading::fit_as_label() const { return fit_by(is(label_keys), has(label_words)); }

const Unit* Heading::unit() const {
  for (const std::string& word : words_) {
    // A single letter may mean anything, except at the end.
    const bool may_be_unit = word.size() > 1 || (&word == &words_.back() && words_.size() > 1);
    for (const Unit& unit : known_units) {
      if (may_be_unit && is_listed(word, unit.spellings)) {
        return &unit;
      }
    }
  }
  return nullptr;
}

ShortClock Heading::clock() const {
  return has(" SS ") && !has(" H HH ") ? ShortClock::seconds : ShortClock::minutes;
}

bool Heading::puts_longitude_first() const {
  const auto first = [&](std::string_view list) {
    return std::ranges::find_if(words_, [&](const auto& word) { return is_listed(word, list); });
  };
  return has(" LONLAT LNGLAT ") || first(longitude_words) < first(latitude_words);
}

bool Heading::mentions_time() const {
  const Unit* named = unit();
  return has(time_words) || (named != nullptr && named->is_time);
}

bool Heading::states_constraint() const { return is(constraint_keys); }

bool Heading::is_summary() const { return has_only(summary_words, " GRAND SUB ROW COLUMN "); }

bool Heading::begins_as_summary() const {
  return is_summary() || (!words_.empty() && is_listed(words_[0], summary_words));
}

bool Heading::is_depot() const {
  return has_only(depot_words, " IS THE MAIN CENTRAL OUR NORTH SOUTH EAST WEST A B C 1 2 3 ");
}

StatedColumns parse_stated_columns(const std::vector<std::string>& texts, const Source& source) {
  StatedColumns stated;
  for (const std::string& text : texts) {
    const std::size_t sign = text.find('=');
    const std::string role = to_upper(trim(std::string_view(text).substr(0, sign)));
    const auto* const found = std::ranges::find(role_names, role, to_upper);
    if (sign == std::string::npos || found == role_names.end()) {
      source.fail(no_line, "--column is {}, but must be ROLE=HEADER, with one of the roles {}",
                  excerpt(text), fmt::join(role_names, ", "));
    }
    const StatedColumn column{static_cast<Role>(found - role_names.begin()),
                              std::string(trim(std::string_view(text).substr(sign + 1)))};
    std::erase_if(stated, [&](const StatedColumn& earlier) {
      return earlier.role == column.role && column.role != Role::skip;
    });
    stated.push_back(column);
  }
  return stated;
}

Header::Header(std::vector<std::string> cells, int at, std::span<const RowCursor> rows,
               StatedColumns stated)
    : names(std::move(cells)),
      headings(names.begin(), names.end()),
      line(at),
      sample(rows),
      stated_(std::move(stated)) {}

std::size_t Header::column_named(std::string_view name) const {
  auto found = std::ranges::find(names, name);
  if (found == names.end()) {
    found = std::ranges::find(names, to_upper(name), to_upper);
  }
  return found == names.end() ? no_column : found - names.begin();
}

bool Header::is_stated(std::size_t column) const {
  return std::ranges::any_of(
      stated_, [&](const StatedColumn& one) { return column_named(one.heading) == column; });
}

void Header::require_stated_columns(const Source& source) const {
  for (const StatedColumn& stated : stated_) {
    if (column_named(stated.heading) == no_column) {
      source.fail(line, "--column {} names {}, but the columns are {}", role_name(stated.role),
                  excerpt(stated.heading), excerpts(names));
    }
  }
}

bool Header::holds(std::size_t column, bool (*test)(std::string_view)) const {
  int passed = 0;
  int filled = 0;
  for (const RowCursor& row : sample) {
    const std::string_view cell = row.cell(column);
    filled += cell.empty() || is_gap_mark(cell) ? 0 : 1;
    passed += test(cell) ? 1 : 0;
  }
  return passed > 0 && 2 * passed >= filled;
}

bool Header::suits(std::size_t column, Role role, Fit fit) const {
  switch (role) {
    case Role::x:
    case Role::y:
    case Role::lat:
    case Role::lon:
      return fit == Fit::exact || holds(column, is_degrees);
    case Role::location:
      return holds(column, is_location);
    case Role::service:
      // "Service" may also name the kind of work.
      return holds(column, is_service_time) ||
             (fit == Fit::exact && !holds(column, [](auto cell) { return !cell.empty(); }));
    case Role::demand:
      return fit == Fit::exact || holds(column, is_number);
    case Role::distance:
      return holds(column, is_value);
    default:
      return true;
  }
}

Header::Match Header::match(Role role) const {
  for (const StatedColumn& stated : stated_) {
    if (stated.role == role && column_named(stated.heading) != no_column) {
      return {Fit::stated, {column_named(stated.heading)}};
    }
  }
  Match best;
  for (std::size_t column = 0; column < names.size(); ++column) {
    const Fit fit = headings[column].fit(role);
    if (fit == Fit::none || fit < best.fit || is_stated(column) || !suits(column, role, fit)) {
      continue;
    }
    if (fit > best.fit) {
      best = {fit};
    }
    best.columns.push_back(column);
  }
  return best;
}

Fit Header::fit_of_pair(Role first, Role second) const {
  const auto [worse, better] = std::minmax({match(first).fit, match(second).fit});
  return worse != Fit::none && better == Fit::stated ? Fit::stated : worse;
}

std::size_t Header::find(Role role, const Source& source) const {
  const std::vector<std::size_t> found = match(role).columns;
  if (found.size() > 1) {
    source.fail(line,
                "columns {} and {}, {} and {}, may both be the {}; choose with --column {}=HEADER",
                found[0] + 1, found[1] + 1, excerpt(names[found[0]]), excerpt(names[found[1]]),
                role_name(role), role_name(role));
  }
  return found.empty() ? no_column : found[0];
}

}  // namespace mtsp::input
