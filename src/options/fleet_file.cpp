#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <string>
#include <unordered_set>
#include <utility>

#include "io/instance/settle.hpp"
#include "io/result/description.hpp"
#include "io/table/measures.hpp"
#include "io/table/numbers.hpp"
#include "io/table/rules.hpp"
#include "io/table/windows.hpp"
#include "io/text/text.hpp"
#include "model/limits.hpp"
#include "options/fleet_options.hpp"
#include "options/speed.hpp"
#include "options/typed_options.hpp"

namespace mtsp {
namespace {

using input::FleetTable;

std::string fleet_path(const Arguments& arguments) {
  if (!arguments.has("fleet") && (arguments.files.empty() || arguments.files[0] == "-")) {
    arguments.refuse("fleet-sheet", "the stops come from no workbook file; name one with " +
                                        arguments.spell("fleet", "FILE"));
  }
  return arguments.has("fleet") ? arguments.text("fleet") : arguments.files[0];
}

/// Gives a fleet the values of a table. What the fleet has already fills the table's blanks.
class FleetFile {
 public:
  FleetFile(const Arguments& arguments, Instance& instance)
      : arguments_(arguments),
        instance_(instance),
        fleet_(instance.fleet),
        source_(fleet_path(arguments), arguments.speller()),
        table_(input::read_fleet(arguments.bytes_of(source_.name()), arguments.text("fleet-sheet"),
                                 source_)) {}

  void apply() {
    count_salesmen();
    name_salesmen();
    take_terminals();
    take_speeds();
    const auto amount = [&](const Row& row, Column /*column*/) { return capacity(row); };
    const auto stops = [&](const Row& row, Column column) { return whole(row, column, max_nodes); };
    take(FleetTable::capacity, "capacity", fleet_.capacities, amount,
         [](int) { return std::numeric_limits<double>::infinity(); });
    take(FleetTable::max_stops, "max-stops", fleet_.max_stops, stops,
         [](int) { return std::numeric_limits<int>::max(); });
    take(FleetTable::min_stops, "min-stops", fleet_.min_stops, stops, [](int) { return 0; });
    take_rules();
    source_.note("{} salesm{}n", fleet_.salesmen, fleet_.salesmen == 1 ? 'a' : 'e');
    arguments_.note(source_.account());
    for (const std::string& warning : source_.warnings()) {
      arguments_.warn(warning);
    }
  }

 private:
  using Row = FleetTable::Row;
  using Column = FleetTable::Column;

  [[noreturn]] void reject(const Row& row, Column column, std::string_view complaint) const {
    source_.fail(row.line, "the {} is {}, but {}", FleetTable::column_names.at(column),
                 input::excerpt(row.cells.at(column)), complaint);
  }

  /// In the unit of the demands, where both state one.
  double capacity(const Row& row) {
    const input::Amount amount = input::split_amount(row.cells[FleetTable::capacity]);
    const double value = number(row, FleetTable::capacity, 1e300);
    const Unit* own = amount.word.empty() ? table_.units[FleetTable::capacity] : amount.unit;
    if (own == nullptr || own->measure != Measure::mass) {
      if (!amount.word.empty() && !instance_.units.load.empty()) {
        reject(row, FleetTable::capacity, "the demands are in " + instance_.units.load);
      }
      return value;
    }
    if (find_unit(instance_.units.load) == nullptr) {
      instance_.units.load = own->name;
      if (own->name != "kg") {
        source_.warn(row.line, "the demands state no unit, so they are taken to be in {} too",
                     own->name);
      }
    }
    return value * (own->size / find_unit(instance_.units.load)->size);
  }

  [[nodiscard]] double number(const Row& row, Column column, double most) const {
    const std::string_view cell = row.cells.at(column);
    const auto value = input::parse_local_number(
        column == FleetTable::capacity ? input::split_amount(cell).number : cell, table_.mark);
    if (!value || !(*value >= 0 && *value <= most)) {
      reject(row, column, fmt::format("must be a number from 0 to {:g}", most));
    }
    return *value;
  }

  [[nodiscard]] int whole(const Row& row, Column column, int most) const {
    const double value = number(row, column, most);
    if (value != std::floor(value)) {
      reject(row, column, "must be a whole number");
    }
    return static_cast<int>(value);
  }

  [[nodiscard]] std::ptrdiff_t filled(Column column) const {
    return std::ranges::count_if(rows_,
                                 [&](const Row* row) { return !row->cells.at(column).empty(); });
  }

  void count_salesmen() {
    for (const Row& row : table_.rows) {
      const bool counted = !row.cells[FleetTable::count].empty();
      rows_.insert(rows_.end(), counted ? whole(row, FleetTable::count, max_salesmen) : 1, &row);
      if (rows_.size() > max_salesmen) {
        source_.fail(row.line, "there are more salesmen than the limit of {}", max_salesmen);
      }
    }
    if (rows_.empty()) {
      source_.fail(input::no_line, "every count is 0, so there is no salesman");
    }
    if (arguments_.has("salesmen") && fleet_.salesmen != std::ssize(rows_)) {
      arguments_.refuse("salesmen", fmt::format("{} lists {}", source_.name(), rows_.size()));
    }
    fleet_.salesmen = static_cast<int>(rows_.size());
  }

  /// Several of one row are numbered: Van 1, Van 2.
  void name_salesmen() {
    fleet_.names.clear();
    std::unordered_set<std::string> seen;
    for (int salesman = 0, copy = 0; salesman < fleet_.salesmen; ++salesman) {
      const Row* row = rows_[salesman];
      copy = salesman > 0 && rows_[salesman - 1] == row ? copy + 1 : 1;
      const bool several =
          copy > 1 || (salesman + 1 < fleet_.salesmen && rows_[salesman + 1] == row);
      const std::string& name = row->cells[FleetTable::name];
      fleet_.names.push_back(name.empty() ? std::to_string(salesman + 1)
                             : several    ? fmt::format("{} {}", name, copy)
                                          : name);
      if (!seen.insert(fleet_.names.back()).second) {
        source_.fail(row->line, "the name {} is given to two salesmen",
                     input::excerpt(fleet_.names.back()));
      }
    }
    if (filled(FleetTable::name) == 0) {
      fleet_.names.clear();
    }
  }

  /// A blank takes the value of `list`, which `option` sets, or else `otherwise(salesman)`.
  template <class Value, class Parse, class Otherwise>
  void take(Column column, const char* option, std::vector<Value>& list, Parse parse,
            Otherwise otherwise) {
    if (filled(column) == 0) {
      return;
    }
    if (arguments_.has(option) && (filled(column) == fleet_.salesmen || list.size() > 1)) {
      arguments_.refuse(
          option,
          fmt::format("{} states that too; the option can only fill its blanks, with one value",
                      source_.name()));
    }
    std::vector<Value> values;
    for (int salesman = 0; salesman < fleet_.salesmen; ++salesman) {
      const Row& row = *rows_[salesman];
      const bool listed = list.size() == 1 || list.size() == rows_.size();
      values.push_back(!row.cells.at(column).empty() ? parse(row, column)
                       : listed                      ? list[salesman % list.size()]
                                                     : otherwise(salesman));
    }
    list = std::move(values);
  }

  void take_terminals() {
    const NodeIndex index(instance_);
    const auto node = [&](const Row& row, Column column) {
      const int found = index.find(row.cells.at(column));
      if (found < 0) {
        const bool is_clock = row.cells.at(column).find(':') != std::string::npos;
        reject(row, column,
               "no node has that ID; " + (is_clock
                                              ? "times go under shift_start and shift_end"
                                              : "the first is " + input::excerpt(instance_.id(0))));
      }
      return found;
    };
    if (filled(FleetTable::start) > 0 && fleet_.start_of(0) < 0) {
      source_.fail(input::no_line, "it gives starts, but {} leaves them to the solver",
                   arguments_.spell(fleet_.choose_depot ? "choose-depot"
                                    : fleet_.no_depot   ? "no-depot"
                                                        : "start-anywhere"));
    }
    take(FleetTable::start, "depot", fleet_.starts, node, [](int) { return 0; });
    take(FleetTable::end, "end", fleet_.ends, node, [&](int salesman) {
      if (fleet_.start_of(0) < 0 ||
          (fleet_.starts.size() != 1 && fleet_.starts.size() != rows_.size())) {
        source_.fail(rows_[salesman]->line, "this salesman has no end, nor one start to return to");
      }
      return fleet_.start_of(salesman);
    });
  }

  void take_speeds() {
    std::string unit = table_.speed_unit;
    for (const Row* row : rows_) {
      unit = unit.empty() ? speed_unit_in(row->cells[FleetTable::speed]) : unit;
    }
    const auto speed = [&](const Row& row, Column column) {
      double value = 0;
      if (const Complaint complaint =
              parse_speed(row.cells.at(column), unit, table_.mark, instance_, value)) {
        reject(row, column, *complaint);
      }
      return value;
    };
    take(FleetTable::speed, "speed", fleet_.speeds, speed, [&](int salesman) {
      if (!unit.empty() && !arguments_.has("speed")) {
        source_.fail(rows_[salesman]->line, "this salesman has no speed; give one here, or {}",
                     arguments_.spell("speed"));
      }
      return usual_speed_;
    });
    fleet_.speed = fleet_.top_speed();
  }

  /// Where the stops have rules, the table's hold too, unless the user chooses.
  void take_rules() {
    ReadOptions options = read_options(arguments_, false);
    options = input::states_rules(instance_) ? input::with_all_rules(options) : options;
    const auto honours = [&](Column column, Rule rule) {
      return filled(column) > 0 &&
             input::take_rule(rule, "the column " + input::excerpt(table_.headings.at(column)),
                              table_.line, options, source_);
    };
    bool has_shifts = false;
    for (const Column column :
         {FleetTable::shift_start, FleetTable::shift_end, FleetTable::shift}) {
      has_shifts = honours(column, Rule::windows) || has_shifts;
    }
    if (has_shifts) {
      take_shifts();
    }
    if (honours(FleetTable::skills, Rule::skills)) {
      take_skills();
    }
    // These two belong to no rule, so any will do.
    if (!options.rules.empty() && options.rules[0] != Rule::none) {
      options.rules = {Rule::all};
    }
    if (honours(FleetTable::max_length, Rule::all)) {
      fleet_.max_lengths.clear();
      for (const Row* row : rows_) {
        fleet_.max_lengths.push_back(own_max_length(*row));
      }
    }
    if (honours(FleetTable::open, Rule::all)) {
      take_open_routes();
    }
  }

  void take_shifts() {
    std::vector<input::StatedWindow> stated;
    for (const Row& row : table_.rows) {
      stated.push_back({row.cells[FleetTable::shift_start], row.cells[FleetTable::shift_end],
                        row.cells[FleetTable::shift], row.line});
    }
    const auto unit_of = [&](Column column) {
      return table_.units.at(filled(column) > 0 ? column : FleetTable::shift);
    };
    input::Windows shifts =
        input::read_windows(stated,
                            {table_.mark, unit_of(FleetTable::shift_start),
                             unit_of(FleetTable::shift_end), instance_.clock_times},
                            source_);
    if (shifts.has_unit) {
      Units& units = instance_.units;
      units.time = is_time_unit(units.distance) ? units.distance
                                                : std::string(input::unit_of_windows(instance_));
      input::convert_windows(shifts.list, "s", units.time);
    }
    if (shifts.on_clock && !std::exchange(instance_.clock_times, true) &&
        !instance_.windows.empty()) {
      source_.warn(table_.line, "beside these clock times, the stops' windows are {} from midnight",
                   instance_.units.time);
    }
    fleet_.shifts.clear();
    for (const Row* row : shifts.list.empty() ? std::vector<const Row*>() : rows_) {
      fleet_.shifts.push_back(shifts.list[row - table_.rows.data()]);
    }
    input::shorten(fleet_.shifts, Window{});
  }

  void take_skills() {
    input::SkillReader reader;
    for (const Skills& needed : instance_.skills) {
      std::ranges::for_each(needed, [&](const std::string& word) { reader.read(word); });
    }
    fleet_.skills.clear();
    for (const Row* row : rows_) {
      fleet_.skills.push_back(reader.read(row->cells[FleetTable::skills]));
    }
  }

  [[nodiscard]] double own_max_length(const Row& row) const {
    const std::string& cell = row.cells[FleetTable::max_length];
    if (input::says_nothing(cell)) {
      return std::numeric_limits<double>::infinity();
    }
    const Unit* wanted = find_unit(known_unit_of_length(instance_));
    const input::Amount amount = input::split_amount(cell);
    const Unit* unit = amount.word.empty() ? table_.units[FleetTable::max_length] : amount.unit;
    auto value = input::parse_any_number(amount.number, table_.mark);
    if (const auto seconds = parse_duration(cell, ShortClock::minutes);
        seconds && (amount.word != "M" || wanted == nullptr || wanted->is_time())) {
      value = seconds;
      unit = find_unit("s");
    }
    if (!value || !(*value >= 0) || (unit == nullptr && !amount.word.empty())) {
      reject(row, FleetTable::max_length, "must be a number, or a duration such as 8h or 7:30");
    }
    if (unit != nullptr && (wanted == nullptr || wanted->measure != unit->measure)) {
      reject(row, FleetTable::max_length,
             wanted != nullptr && wanted->is_time()
                 ? fmt::format("lengths are times in {} here", wanted->name)
                 : "lengths are not in such a unit here; give a plain number, or " +
                       arguments_.spell("speed", "30km/h"));
    }
    return unit == nullptr ? *value : *value * unit->size / wanted->size;
  }

  /// The option holds for the blanks alone.
  void take_open_routes() {
    fleet_.open_routes.clear();
    for (const Row* row : rows_) {
      const std::string& cell = row->cells[FleetTable::open];
      const auto number = input::parse_whole(cell);
      const input::Meaning word =
          input::meaning_of(number ? std::to_string(*number) : input::to_upper(cell));
      if (!cell.empty() && !word.is(input::Word::yes) && !word.is(input::Word::no)) {
        reject(*row, FleetTable::open, "must be yes or no");
      }
      if (word.is(input::Word::yes) && !row->cells[FleetTable::end].empty()) {
        reject(*row, FleetTable::open, "this salesman has an end");
      }
      const bool open = cell.empty()
                            ? arguments_.is_on("open") && row->cells[FleetTable::end].empty()
                            : word.is(input::Word::yes);
      fleet_.open_routes.push_back(open ? 1 : 0);
    }
    input::shorten(fleet_.open_routes, 0);
    fleet_.open = fleet_.open_routes == std::vector{1} && fleet_.ends.empty();
    fleet_.open_routes.resize(fleet_.open ? 0 : fleet_.open_routes.size());
  }

  const Arguments& arguments_;
  Instance& instance_;
  Fleet& fleet_;
  double usual_speed_ = fleet_.speed;
  input::Source source_;
  FleetTable table_;
  /// By salesman.
  std::vector<const Row*> rows_;
};

}  // namespace

void apply_fleet_file(const Arguments& arguments, Instance& instance) {
  FleetFile(arguments, instance).apply();
}

}  // namespace mtsp
