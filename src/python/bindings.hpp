#pragma once

#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <exception>
#include <string>
#include <vector>

#include "mtsp/model/instance.hpp"
#include "mtsp/model/result.hpp"

// The parts of mtsp_island._core, which mtsp_island/_core.pyi describes and the package wraps.

namespace mtsp::python {

namespace py = pybind11;

void bind_instance(py::module_& module);
void bind_result(py::module_& module);
void bind_search(py::module_& module);

/// Messages may quote a path that is not UTF-8.
py::str to_text(const std::string& text);

/// n x 2, or n x 3 if any has a height; None if there are none.
py::object to_array(const std::vector<Point>& points);

/// A list of lists of nodes.
py::list to_lists(const std::vector<Route>& routes);

/// Runs `work`, which touches nothing of Python's, while other threads may.
template <class Work>
auto without_gil(Work work) {
  // No guard object: a daemon thread ends where it takes the lock back from an interpreter that is
  // exiting, and in a destructor that would abort the process.
  PyThreadState* const state = PyEval_SaveThread();
  decltype(work()) value{};
  std::exception_ptr error;
  try {
    value = work();
  } catch (...) {
    error = std::current_exception();
  }
  PyEval_RestoreThread(state);
  if (error) {
    std::rethrow_exception(error);
  }
  return value;
}

}  // namespace mtsp::python
