#include <algorithm>
#include <array>
#include <set>
#include <string_view>
#include <system_error>
#include <utility>

#include "mtsp/island/run_error.hpp"
#include "mtsp/model/error.hpp"
#include "mtsp/model/version.hpp"
#include "options/option_table.hpp"
#include "python/bindings.hpp"

namespace mtsp::python {
namespace {

void bind_errors(py::module_& module) {
  const auto define = [&](const char* name, PyObject* base, const char* doc) {
    PyObject* const type =
        PyErr_NewExceptionWithDoc((std::string("mtsp_island.") + name).c_str(), doc, base, nullptr);
    module.attr(name) = py::handle(type);
    return type;
  };
  static PyObject* const input_error =
      define("InputError", PyExc_ValueError,
             "A fault in the instance, the options or a file that is read.");
  static PyObject* const run_error =
      define("RunError", PyExc_RuntimeError, "A failure during the search.");
  py::register_local_exception_translator([](std::exception_ptr thrown) {
    try {
      std::rethrow_exception(std::move(thrown));
    } catch (const InputError& error) {
      PyErr_SetObject(input_error, to_text(error.what()).ptr());
    } catch (const RunError& error) {
      PyErr_SetObject(run_error, to_text(error.what()).ptr());
    } catch (const std::system_error& error) {
      PyErr_SetObject(PyExc_OSError,
                      py::make_tuple(error.code().value(), to_text(error.what())).ptr());
    }
  });
}

py::list list_options() {
  constexpr std::array kinds{"value", "flag", "path", "paths", "list", "nodes", "texts"};
  std::set<std::string_view> reading;
  const ReadOptions read;
  for_each_read_option([&](const Option& option, const auto&) { reading.insert(option.name); },
                       read);
  py::list options;
  for (const ListedOption& option : all_options()) {
    options.append(py::make_tuple(option.name, kinds.at(option.kind), option.value_name,
                                  std::vector(option.choices.begin(), option.choices.end()),
                                  option.help, option.default_text, option.letter,
                                  reading.contains(option.name)));
  }
  return options;
}

}  // namespace

py::str to_text(const std::string& text) {
  return py::reinterpret_steal<py::str>(
      PyUnicode_DecodeUTF8(text.data(), std::ssize(text), "replace"));
}

py::object to_array(const std::vector<Point>& points) {
  if (points.empty()) {
    return py::none();
  }
  const bool is_flat = std::ranges::all_of(points, [](const Point& one) { return one.z == 0; });
  const std::array<py::ssize_t, 2> shape{std::ssize(points), is_flat ? 2 : 3};
  const std::array<py::ssize_t, 2> strides{sizeof(Point), sizeof(double)};
  return py::array_t<double>(shape, strides, &points.front().x);
}

py::list to_lists(const std::vector<Route>& routes) {
  py::list lists;
  for (const Route& route : routes) {
    lists.append(route.nodes);
  }
  return lists;
}

}  // namespace mtsp::python

PYBIND11_MODULE(_core, module) {
  using namespace mtsp::python;
  module.attr("version") = mtsp::version();
  module.def("options", list_options);
  module.def("nearest_name", mtsp::nearest_name);
  bind_errors(module);
  bind_instance(module);
  bind_result(module);
  bind_search(module);
}
