#include "io/checkpoint/schema.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <type_traits>
#include <vector>

#include "io/network/network.hpp"
#include "io/result/description.hpp"
#include "model/fleet_fields.hpp"
#include "model/routes.hpp"
#include "model/unserved.hpp"
#include "mtsp/model/error.hpp"
#include "settings/option.hpp"

namespace mtsp {
namespace {

void require_fit(bool fits, const std::string& name) {
  if (!fits) {
    throw InputError("'" + name + "' does not fit the rest");
  }
}

template <class Visit>
void for_each_history_column(Visit visit) {
  visit("island", &IslandStatistics::island);
  visit("generation", &IslandStatistics::generation);
  visit("seconds", &IslandStatistics::seconds);
  visit("best", &IslandStatistics::best);
  visit("mean", &IslandStatistics::mean);
  visit("spread", &IslandStatistics::spread);
  visit("mutation_rate", &IslandStatistics::mutation_rate);
  visit("migrants_accepted", &IslandStatistics::migrants_accepted);
}

void store_history(const hdf5::Group& group, const std::vector<IslandStatistics>& history) {
  for_each_history_column([&]<class T>(const char* name, T IslandStatistics::*field) {
    std::vector<T> column;
    column.reserve(history.size());
    for (const IslandStatistics& row : history) {
      column.push_back(row.*field);
    }
    group.write(name, column);
  });
}

std::vector<IslandStatistics> stored_history(const hdf5::Group& group) {
  std::vector<IslandStatistics> history(group.read<int>("island").size());
  for_each_history_column([&]<class T>(const char* name, T IslandStatistics::*field) {
    const std::vector<T> column = group.read<T>(name);
    require_fit(column.size() == history.size(), name);
    for (std::size_t row = 0; row < history.size(); ++row) {
      history[row].*field = column[row];
    }
  });
  return history;
}

void store_routes(const hdf5::Group& group, const std::vector<Route>& routes) {
  std::vector<int> nodes;
  std::vector<int> sizes;
  std::vector<double> lengths;
  for (const Route& route : routes) {
    nodes.insert(nodes.end(), route.nodes.begin(), route.nodes.end());
    sizes.push_back(static_cast<int>(route.nodes.size()));
    lengths.push_back(route.length);
  }
  group.write("nodes", nodes);
  group.write("route_sizes", sizes);
  group.write("lengths", lengths);
}

std::vector<Route> stored_routes(const hdf5::Group& group, const Instance& instance) {
  const std::vector<int> nodes = group.read<int>("nodes");
  std::vector<Route> routes;
  auto next = nodes.begin();
  for (const int size : group.read<int>("route_sizes")) {
    require_fit(size >= 0 && size <= nodes.end() - next, "best/route_sizes");
    routes.push_back({0, {next, next + size}});
    next += size;
  }
  if (const auto fault = find_route_fault(instance, routes); fault && !routes.empty()) {
    throw InputError("its best solution is none: " + *fault);
  }
  measure_routes(instance, routes);
  return routes;
}

void store_network(const hdf5::Group& group, const Network& network) {
  std::vector<int> ends;
  std::vector<double> lengths;
  for (const auto& [from, to, length] : network.links) {
    ends.insert(ends.end(), {from, to});
    lengths.push_back(length);
  }
  group.write_texts("junctions", network.junctions);
  group.write("links", ends, 2);
  group.write("lengths", lengths);
  group.write("stops", network.stops);
}

Network restore_network(const hdf5::Group& group) {
  Network network{group.read_texts("junctions"), {}, group.read<int>("stops")};
  const auto ends = group.read<int>("links");
  const auto lengths = group.read<double>("lengths");
  for (std::size_t link = 0; link < std::min(lengths.size(), ends.size() / 2); ++link) {
    network.links.push_back({ends[2 * link], ends[2 * link + 1], lengths[link]});
  }
  return network;
}

/// What plans show beside the routes. The search needs none of it.
void store_details(const hdf5::Group& group, const Instance& instance) {
  group.write("demand", instance.demand);
  group.write_text("distance_unit", instance.units.distance);
  group.write_text("time_unit", instance.units.time);
  group.write_number<int>("points_in_degrees", instance.points_in_degrees);
  std::vector<std::string> names;
  for (const TextColumn& column : instance.columns) {
    group.write_texts("column_" + std::to_string(names.size()), column.cells);
    names.push_back(column.name);
  }
  group.write_texts("column_names", names);
  if (!instance.units.load.empty()) {
    group.write_text("load_unit", instance.units.load);
  }
  if (instance.network) {
    store_network(group.create("network"), *instance.network);
  }
}

void restore_details(const hdf5::Group& group, Instance& instance) {
  instance.demand = group.read<double>("demand");
  instance.units = {group.read_text("distance_unit"), group.read_text("time_unit")};
  instance.units.load = group.has("load_unit") ? group.read_text("load_unit") : "";
  if (group.has("network")) {
    instance.network = std::make_shared<Network>(restore_network(group.open("network")));
  }
  instance.points_in_degrees = group.read_number<int>("points_in_degrees") != 0;
  for (const std::string& name : group.read_texts("column_names")) {
    instance.columns.push_back(
        {name, group.read_texts("column_" + std::to_string(instance.columns.size()))});
  }
}

/// What is at its default is left out, as in files of the first format.
template <class Field>
void store_field(const hdf5::Group& group, const std::string& name, const Field& field) {
  if (field == Field{}) {
    return;
  }
  if constexpr (std::is_same_v<Field, std::vector<std::string>>) {
    group.write_texts(name, field);
  } else if constexpr (std::is_same_v<Field, std::vector<Window>>) {
    std::vector<double> times;
    for (const Window& window : field) {
      times.insert(times.end(), {window.opens, window.closes});
    }
    group.write(name, times, 2);
  } else if constexpr (std::is_same_v<Field, std::vector<Skills>>) {
    std::vector<std::string> words;
    std::vector<int> counts;
    for (const Skills& skills : field) {
      words.insert(words.end(), skills.begin(), skills.end());
      counts.push_back(static_cast<int>(skills.size()));
    }
    group.write_texts(name, words);
    group.write(name + "_counts", counts);
  } else if constexpr (is_list<Field>) {
    group.write(name, field);
  } else if constexpr (is_optional<Field>) {
    group.write_number(name, field.value_or(0));
  } else {
    group.write_number(name, static_cast<int>(field));
  }
}

template <class Field>
void restore_field(const hdf5::Group& group, const std::string& name, Field& field) {
  if (!group.has(name)) {
    return;
  }
  if constexpr (std::is_same_v<Field, std::vector<std::string>>) {
    field = group.read_texts(name);
  } else if constexpr (std::is_same_v<Field, std::vector<Window>>) {
    const std::vector<double> times = group.read<double>(name);
    for (std::size_t opens = 0; opens + 1 < times.size(); opens += 2) {
      field.push_back({times[opens], times[opens + 1]});
    }
  } else if constexpr (std::is_same_v<Field, std::vector<Skills>>) {
    const std::vector<std::string> words = group.read_texts(name);
    auto next = words.begin();
    for (const int count : group.read<int>(name + "_counts")) {
      require_fit(count >= 0 && count <= words.end() - next, name);
      field.emplace_back(next, next + count);
      next += count;
    }
  } else if constexpr (is_list<Field>) {
    field = group.read<typename Field::value_type>(name);
  } else if constexpr (is_optional<Field>) {
    field = group.read_number<double>(name);
  } else {
    field = static_cast<Field>(group.read_number<int>(name));
  }
}

/// The members of an instance that a file has only where they are set.
void for_each_optional_field(auto visit, auto& instance) {
  for_each_fleet_field(visit, instance.fleet);
  visit("pins", instance.fleet.pins);
  visit("windows", instance.windows);
  visit("deliver_to", instance.deliver_to);
  visit("needed_skills", instance.skills);
  visit("priority", instance.priority);
  visit("clock_times", instance.clock_times);
}

void store_bytes(const hdf5::Group& group, const std::string& name, const std::string& bytes) {
  group.write(name, std::vector<char>(bytes.begin(), bytes.end()));
}

std::string stored_bytes(const hdf5::Group& group, const std::string& name) {
  const std::vector<char> bytes = group.read<char>(name);
  return {bytes.begin(), bytes.end()};
}

std::string island_name(int index) { return "islands/" + std::to_string(index); }

void store_search(const hdf5::Group& group, const RunState& state) {
  group.write_text("state", save_run_state(state));
  store_routes(group.create("best"), state.result.routes);
  store_history(group.create("history"), state.result.history);
}

RunState stored_search(const hdf5::Group& group, const Instance& instance) {
  RunState state = load_run_state(group.read_text("state"));
  state.result.routes = stored_routes(group.open("best"), instance);
  state.result.unserved = find_unserved(instance, state.result.routes);
  state.result.history = stored_history(group.open("history"));
  return state;
}

/// Whether these are some of the fleet's salesmen, in rising order.
bool is_crew(const std::vector<int>& crew, const Fleet& fleet) {
  return std::ranges::adjacent_find(crew, std::greater_equal{}) == crew.end() &&
         (crew.empty() || (crew.front() >= 0 && crew.back() < fleet.salesmen));
}

void store_sizing(const hdf5::Group& group, const SizingState& sizing) {
  for (const SizeTrial& trial : sizing.trials) {
    store_routes(group.create(std::to_string(trial.size)), trial.routes);
  }
  if (sizing.probe) {
    store_search(group.create("probe"), *sizing.probe);
  }
}

void restore_sizing(const hdf5::Group& group, const Instance& instance, SizingState& sizing) {
  const Fleet& fleet = instance.fleet;
  int size = 0;
  for (SizeTrial& trial : sizing.trials) {
    require_fit(trial.size > size && trial.size <= fleet.salesmen && is_crew(trial.crew, fleet) &&
                    (trial.crew.empty() ? !trial.fits : std::ssize(trial.crew) == trial.size),
                "trials");
    size = trial.size;
    trial.routes = stored_routes(group.open(std::to_string(size)), instance);
  }
  const auto is_due = [&](const auto& crew) { return !crew.empty() && is_crew(crew, fleet); };
  require_fit(sizing.rivals > 0 && std::ranges::all_of(sizing.queue, is_due), "queue");
  if (group.has("probe")) {
    sizing.probe = std::make_shared<const RunState>(stored_search(group.open("probe"), instance));
    require_fit(!sizing.queue.empty(), "probe");
  }
}

}  // namespace

void store_instance(const hdf5::Group& file, const Instance& instance) {
  const hdf5::Group group = file.create("instance");
  group.write_text("name", instance.name);
  group.write_text("metric", std::string(spelling_of(instance.metric)));
  group.write_number<int>("rounded", instance.rounded);
  std::vector<double> coordinates;
  coordinates.reserve(3 * instance.points.size());
  for (const Point& point : instance.points) {
    coordinates.insert(coordinates.end(), {point.x, point.y, point.z});
  }
  group.write("points", coordinates, 3);
  group.write("matrix", instance.matrix, instance.matrix.empty() ? 0 : instance.size());
  group.write_texts("ids", instance.ids);
  group.write("service", instance.service);
  const Fleet& fleet = instance.fleet;
  group.write_number("salesmen", fleet.salesmen);
  group.write("starts", fleet.starts);
  group.write("ends", fleet.ends);
  group.write_number<int>("open", fleet.open);
  group.write_number<int>("allow_idle", fleet.allow_idle);
  group.write_number("speed", fleet.speed);
  for_each_optional_field(
      [&](const char* name, const auto& field) { store_field(group, name, field); }, instance);
  store_details(group.create("details"), instance);
}

Instance stored_instance(const hdf5::Group& file) {
  const hdf5::Group group = file.open("instance");
  Instance instance;
  instance.name = group.read_text("name");
  instance.metric = static_cast<Metric>(
      std::ranges::find(metric_spellings, group.read_text("metric")) - metric_spellings.begin());
  instance.rounded = group.read_number<int>("rounded") != 0;
  const std::vector<double> coordinates = group.read<double>("points");
  for (std::size_t x = 0; x + 2 < coordinates.size(); x += 3) {
    instance.points.push_back({coordinates[x], coordinates[x + 1], coordinates[x + 2]});
  }
  instance.matrix = group.read<double>("matrix");
  instance.ids = group.read_texts("ids");
  instance.service = group.read<double>("service");
  instance.fleet = {.salesmen = group.read_number<int>("salesmen"),
                    .starts = group.read<int>("starts"),
                    .ends = group.read<int>("ends"),
                    .open = group.read_number<int>("open") != 0,
                    .allow_idle = group.read_number<int>("allow_idle") != 0,
                    .speed = group.read_number<double>("speed")};
  for_each_optional_field([&](const char* name, auto& field) { restore_field(group, name, field); },
                          instance);
  if (group.has("details")) {
    restore_details(group.open("details"), instance);
  }
  instance.validate();
  return instance;
}

void store_state(const hdf5::Group& file, const RunState& state) {
  const Result& result = state.result;
  store_search(file, state);
  if (state.sizing) {
    store_sizing(file.create("sizing"), *state.sizing);
  }
  static_cast<void>(file.create("islands"));

  // For other programs: a restart finds these in the state.
  file.write_number("generations", result.run.generations);
  file.write_number("seconds", result.run.seconds);
  file.write_number("lower_bound", result.lower_bound);
  const hdf5::Group settings = file.create("settings");
  for (const auto& [name, value] : result.run.settings) {
    settings.write_text(name, value);
  }
}

RunState stored_state(const hdf5::Group& file, const Instance& instance) {
  RunState state = stored_search(file, instance);
  require_fit(is_crew(state.employed, instance.fleet), "employed");
  if (state.sizing) {
    restore_sizing(file.open("sizing"), instance, *state.sizing);
  }
  return state;
}

void store_island(const hdf5::Group& file, int index, const CompressedSnapshot& island,
                  int salesmen) {
  if (island.reference && !file.has("reference")) {
    file.write("reference", *island.reference);
  }
  const hdf5::Group group = file.create(island_name(index));
  const IslandSnapshot& rest = island.rest;
  group.write_text("algorithm", std::string(name_of(rest.algorithm)));
  if (island.population_code.empty()) {
    const std::size_t solutions = std::max<std::size_t>(rest.route_sizes.size() / salesmen, 1);
    group.write("population", rest.population, rest.population.size() / solutions);
  } else {
    store_bytes(group, "population_code", island.population_code);
  }
  group.write("route_sizes", rest.route_sizes, salesmen);
  if (island.legs_code.empty()) {
    group.write("pheromone_from", rest.pheromone_from);
    group.write("pheromone_to", rest.pheromone_to);
  } else {
    store_bytes(group, "legs_code", island.legs_code);
  }
  group.write("pheromone_levels", rest.pheromone_levels);
  group.write("random_state", rest.random_state, 4);
  group.write("schedule", rest.schedule);
  store_bytes(group, "engine_state", rest.engine_state);
}

CompressedSnapshot stored_island(const hdf5::Group& file, int index) {
  const hdf5::Group group = file.open(island_name(index));
  const auto algorithm = from_name<Algorithm>(group.read_text("algorithm"));
  require_fit(algorithm.has_value(), "algorithm");
  CompressedSnapshot island;
  IslandSnapshot& rest = island.rest;
  rest.algorithm = *algorithm;
  if (group.has("population_code")) {
    island.population_code = stored_bytes(group, "population_code");
  } else {
    rest.population = group.read<std::int32_t>("population");
  }
  rest.route_sizes = group.read<std::int32_t>("route_sizes");
  if (group.has("legs_code")) {
    island.legs_code = stored_bytes(group, "legs_code");
  } else {
    rest.pheromone_from = group.read<std::int32_t>("pheromone_from");
    rest.pheromone_to = group.read<std::int32_t>("pheromone_to");
  }
  rest.pheromone_levels = group.read<float>("pheromone_levels");
  rest.random_state = group.read<std::uint64_t>("random_state");
  rest.schedule = group.read<double>("schedule");
  rest.engine_state = stored_bytes(group, "engine_state");
  return island;
}

std::shared_ptr<const ReferenceTour> stored_reference(const hdf5::Group& file) {
  return file.has("reference")
             ? std::make_shared<const ReferenceTour>(file.read<std::int32_t>("reference"))
             : nullptr;
}

}  // namespace mtsp
