#include "mtsp/io/read_instance.hpp"

#include <utility>

#include "io/instance/settle.hpp"
#include "io/table/rules.hpp"
#include "io/table/windows.hpp"
#include "io/text/bytes.hpp"
#include "io/text/decode.hpp"
#include "io/text/text.hpp"

namespace mtsp::input {
namespace {

Source source_for(const std::string& path, const ReadOptions& options) {
  return Source(path == "-" ? "standard input" : path, options.spell);
}

/// The file's name without folders and extensions, for instances that state no name.
std::string name_from_path(std::string_view path) {
  if (path == "-") {
    return "stdin";
  }
  path.remove_prefix(path.find_last_of('/') + 1);
  path.remove_suffix(to_upper(path).ends_with(".GZ") ? 3 : 0);
  return repair_utf8(path.substr(0, path.find_last_of('.')));
}

/// Where there are two files, each gets the options that are about its kind.
LoadedInstance read_file(std::string bytes, ReadOptions options, Purpose purpose, Source& source) {
  if (!options.matrix.empty()) {
    std::erase_if(options.column, [&](const std::string& text) {
      return is_link_role(parse_stated_columns({text}, source)[0].role) !=
             (purpose == Purpose::roads);
    });
    options.shortest_paths = options.shortest_paths && purpose == Purpose::roads;
  }
  if (purpose == Purpose::roads) {
    options = {.decimal = options.decimal,
               .column = options.column,
               .shortest_paths = options.shortest_paths};
  }
  return settle(read_content(std::move(bytes), options, source), options, purpose, source);
}

void add_messages(LoadedInstance& loaded, const Source& source) {
  loaded.accounts.push_back(source.account());
  loaded.warnings.insert(loaded.warnings.end(), source.warnings().begin(), source.warnings().end());
}

}  // namespace
}  // namespace mtsp::input

namespace mtsp {

void add_roads(LoadedInstance& stops, const ReadOptions& options) {
  input::Source file = input::source_for(options.matrix, options);
  if (options.roads) {
    input::attach_matrix(stops, *options.roads, options, file);
  } else {
    std::string bytes = options.matrix_bytes.empty() ? input::read_bytes(options.matrix, file)
                                                     : options.matrix_bytes;
    input::attach_matrix(stops,
                         input::read_file(std::move(bytes), options, input::Purpose::roads, file),
                         options, file);
  }
  input::add_messages(stops, file);
}

void take_shortest_paths(LoadedInstance& loaded, const ReadOptions& options) {
  input::Source file = input::source_for(loaded.instance.name, options);
  input::travel_shortest_ways(loaded, file);
  input::add_messages(loaded, file);
}

LoadedInstance parse_instance(std::string bytes, const std::string& source,
                              const ReadOptions& options) {
  input::Source file = input::source_for(source, options);
  LoadedInstance loaded = input::read_file(std::move(bytes), options, input::Purpose::stops, file);
  if (options.shortest_paths && options.matrix.empty()) {
    input::travel_shortest_ways(loaded, file);
  }
  input::add_messages(loaded, file);
  Instance& instance = loaded.instance;
  if (!options.matrix.empty()) {
    if (instance.metric == Metric::matrix) {
      file.fail(input::no_line, "{} is for a table of points, but this is a matrix itself",
                file.option("matrix"));
    }
    add_roads(loaded, options);
  }
  if (instance.size() < 2) {
    file.fail(input::no_line, "the file has {}; it needs a depot and at least one city",
              instance.size() == 0 ? "no nodes" : "only one node");
  }
  if (instance.name.empty()) {
    instance.name = input::name_from_path(source);
  }
  if (loaded.windows_have_unit && instance.units.time.empty()) {
    instance.units.time = input::unit_of_windows(instance);
  }
  instance.fleet.salesmen = loaded.salesmen.value_or(1);
  // Beside such rules, a file's number of vehicles is the most that may be used.
  instance.fleet.allow_idle |= loaded.salesmen > 1 && input::states_rules(instance);
  return loaded;
}

LoadedInstance read_instance(const std::string& path, const ReadOptions& options) {
  return parse_instance(input::read_bytes(path, input::source_for(path, options)), path, options);
}

}  // namespace mtsp
