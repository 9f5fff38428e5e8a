#include <memory>
#include <utility>

#include "io/report/route_map.hpp"
#include "io/result/description.hpp"
#include "io/result/result_json.hpp"
#include "model/metrics.hpp"
#include "mtsp/island/progress.hpp"
#include "mtsp/solver/read_result.hpp"
#include "python/bindings.hpp"
#include "settings/names.hpp"

namespace mtsp::python {
namespace {

py::dict figures_of(const StandaloneResult& solved) {
  const Result& result = solved.result;
  const RunSummary& run = result.run;
  std::vector<double> lengths;
  lengths.reserve(result.routes.size());
  for (const Route& route : result.routes) {
    lengths.push_back(route.length);
  }
  py::dict figures;
  figures["name"] = to_text(solved.instance.name);
  figures["lengths"] = lengths;
  figures["longest"] = result.longest();
  figures["total"] = result.total();
  figures["amplitude"] = result.amplitude();
  figures["lower_bound"] = result.lower_bound;
  figures["gap"] = result.gap();
  figures["optimal"] = result.optimal;
  figures["feasible"] = result.feasible();
  py::list violations;
  for (const std::string& violation : result.violations) {
    violations.append(to_text(violation));
  }
  figures["violations"] = violations;
  py::dict unserved;
  for (const UnservedStop& stop : result.unserved) {
    unserved[py::int_(stop.node)] = to_text(stop.reason);
  }
  figures["unserved"] = unserved;
  figures["missing_links"] = result.missing_links;
  figures["stop"] = name_of(result.stop);
  figures["seed"] = run.seed;
  figures["ranks"] = run.ranks;
  figures["threads"] = run.threads;
  figures["generations"] = run.generations;
  figures["seconds"] = run.seconds;
  figures["seconds_to_best"] = run.seconds_to_best;
  return figures;
}

py::list history_of(const StandaloneResult& solved) {
  py::list rows;
  for (const IslandStatistics& row : solved.result.history) {
    rows.append(py::make_tuple(row.island, row.generation, row.seconds, row.best, row.mean,
                               row.spread, row.mutation_rate, row.migrants_accepted));
  }
  return rows;
}

/// The points, whether they are degrees, the routes' colours and the terminals.
py::object map_of(const StandaloneResult& solved) {
  const Instance& instance = solved.instance;
  if (instance.points.empty()) {
    return py::none();
  }
  std::vector<Point> points = instance.points;
  for (Point& point : points) {
    point = decimal_degrees(instance.metric, point);
  }
  return py::make_tuple(to_array(points), lies_on_globe(instance),
                        route_colours(lay_out_map(instance), solved.result),
                        terminal_nodes(instance.fleet));
}

void bind_progress(py::module_& module) {
  py::class_<Progress>(module, "Progress", "A run at the end of an epoch.")
      .def_readonly("longest", &Progress::longest, "The longest route of the best solution.")
      .def_readonly("lower_bound", &Progress::lower_bound, "No solution is better than this.")
      .def_readonly("generations", &Progress::generations, "Counted across restarts.")
      .def_readonly("seconds", &Progress::seconds, "Counted across restarts.")
      .def_property_readonly(
          "routes", [](const Progress& self) { return to_lists(self.routes); },
          "The best so far; on a very large instance, some epochs behind `longest`.")
      .def_property_readonly(
          "time_limit", [](const Progress& self) { return self.limits.seconds; },
          "The limit on seconds, if one is in force.")
      .def_property_readonly(
          "generation_limit", [](const Progress& self) { return self.limits.generations; },
          "The limit on generations, if one is in force.");
}

}  // namespace

void bind_result(py::module_& module) {
  using Self = StandaloneResult;
  bind_progress(module);
  py::class_<Self, std::shared_ptr<Self>>(module, "Result")
      .def_static("parse",
                  [](const std::string& json) {
                    return standalone_result(parse_result_file(json, "the pickled result"));
                  })
      .def_static("read",
                  [](const std::string& path) {
                    std::string warning;
                    Self read = without_gil([&] {
                      return read_result(path, [&](const std::string& text) { warning = text; });
                    });
                    return std::pair(std::move(read), to_text(warning));
                  })
      .def("figures", figures_of)
      .def("history", history_of)
      .def("map", map_of)
      .def("nodes", [](const Self& self) { return known_nodes(self.instance); })
      .def("routes", [](const Self& self) { return to_lists(self.result.routes); })
      .def("times",
           [](const Self& self) {
             py::list times;
             for (const Route& route : self.result.routes) {
               times.append(py::make_tuple(route.departure, route.arrivals, route.waits));
             }
             return self.instance.has_clock() ? times : py::list();
           })
      .def("junctions",
           [](const Self& self) {
             return without_gil([&] { return route_junctions(self.instance, self.result); });
           })
      .def("settings", [](const Self& self) { return self.result.run.settings; })
      .def("id", [](const Self& self, int node) { return to_text(self.instance.id(node)); })
      .def("readable",
           [](const Self& self, double length) {
             return readable(length, known_unit_of_length(self.instance));
           })
      .def("write",
           [](const Self& self, const std::string& path) {
             without_gil([&] {
               write_result(path, self.instance, self.result, self.legs);
               return true;
             });
           })
      .def("format", [](const Self& self, const std::string& name) {
        return to_text(without_gil(
            [&] { return format_result(name, self.instance, self.result, self.legs); }));
      });
}

}  // namespace mtsp::python
