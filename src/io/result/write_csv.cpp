#include "io/result/stop_table.hpp"
#include "io/result/write_result.hpp"
#include "io/text/escape.hpp"

namespace mtsp {

void write_csv(TextOutput& file, const Plan& plan) {
  const auto write_row = [&](const StopTable::Row& row) {
    for (const StopTable::Cell& cell : row) {
      file.write(cell.is_number ? cell.text : csv_cell(cell.text));
      file.put(&cell == &row.back() ? '\n' : ',');
    }
  };
  const StopTable table(plan);
  write_row(table.header());
  for (int salesman = 0; salesman < std::ssize(plan.result.routes); ++salesman) {
    int number = 0;
    for (const PlannedStop& stop : plan.stops_of(salesman)) {
      write_row(table.row(salesman, number++, stop));
    }
  }
  for (const UnservedStop& stop : plan.result.unserved) {
    write_row(table.row(stop));
  }
}

}  // namespace mtsp
