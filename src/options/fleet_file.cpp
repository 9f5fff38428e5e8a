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
#include "io/text/text.hpp"
#include "model/limits.hpp"
#include "options/fleet_options.hpp"
#include "options/speed.hpp"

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
    const Unit* own = amount.word.empty() ? table_.capacity_unit : amount.unit;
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
        reject(row, column, "no node has that ID; the first is " + input::excerpt(instance_.id(0)));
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
