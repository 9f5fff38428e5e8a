#include <memory>
#include <optional>
#include <utility>

#include "options/typed_options.hpp"
#include "python/background_search.hpp"
#include "python/bindings.hpp"

namespace mtsp::python {
namespace {

Call new_call() {
  Call call;
  call.arguments.spelling = Spelling::keywords;
  return call;
}

/// The instance of the call's file, and the warnings about it.
py::tuple read_file(const Call& call) {
  std::vector<std::string> warnings;
  LoadedInstance loaded = without_gil([&] {
    Arguments arguments = call.arguments;
    arguments.on_warning = [&](const std::string& text) { warnings.push_back(text); };
    return load_instance(arguments.files.at(0), arguments, false);
  });
  py::list texts;
  for (const std::string& warning : warnings) {
    texts.append(to_text(warning));
  }
  return py::make_tuple(std::move(loaded), texts);
}

void bind_call(py::module_& module) {
  using Held = std::shared_ptr<LoadedInstance>;
  py::class_<Call>(module, "Call")
      .def(py::init(&new_call))
      .def("give",
           [](Call& self, const std::string& name, std::vector<std::string> values, bool are_rows) {
             self.arguments.options[name] = {std::move(values), self.arguments.spell(name),
                                             are_rows};
           })
      .def("hold", [](Call& self, const std::string& name,
                      std::string text) { self.arguments.held_files[name] = std::move(text); })
      .def("set_file", [](Call& self, const std::string& path) { self.arguments.files = {path}; })
      .def("set_instance", [](Call& self, Held instance) { self.instance = std::move(instance); })
      .def("set_roads",
           [](Call& self, Held roads) { self.arguments.held_matrix = std::move(roads); })
      .def("add_initial_route",
           [](Call& self, std::vector<int> nodes) {
             self.initial.push_back({0, std::move(nodes)});
           })
      .def("read", read_file);
}

std::shared_ptr<BackgroundSearch> start_search(std::vector<Call> calls, std::optional<int> workers,
                                               bool progress, bool routes,
                                               const std::optional<py::capsule>& ranks) {
  SearchPlan plan{workers.has_value(), workers.value_or(1), progress, routes};
  if (ranks) {
    plan.world = std::exchange(*ranks->get_pointer<World>(), World());
  }
  return BackgroundSearch::start(std::move(calls), std::move(plan));
}

py::object next_event(BackgroundSearch& search, double seconds) {
  BackgroundSearch::Event event = without_gil([&] { return search.next(seconds); });
  if (const auto* remark = std::get_if<Remark>(&event)) {
    return py::make_tuple(to_text(remark->text), remark->is_warning);
  }
  auto* const progress = std::get_if<Progress>(&event);
  return progress != nullptr ? py::cast(std::move(*progress)) : py::none();
}

}  // namespace

void bind_search(py::module_& module) {
  using Self = BackgroundSearch;
  bind_call(module);
  py::class_<Self, std::shared_ptr<Self>>(module, "Search")
      .def(py::init(&start_search))
      .def("next", next_event)
      .def("stop", &Self::stop)
      .def("is_over", &Self::is_over)
      .def("solved", &Self::solved)
      .def("must_be_awaited", &Self::must_be_awaited)
      .def("results", &Self::results)
      .def("conclude", [](const Self& self) { return to_text(self.conclude()); });
}

}  // namespace mtsp::python
