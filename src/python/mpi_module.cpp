#include <pybind11/pybind11.h>

#include <memory>

#include "island/mpi/launcher.hpp"
#include "island/mpi/mpi_communicator.hpp"
#include "island/ranks/world.hpp"

// mtsp_island._mpi: the only part of the package that links MPI, and loaded only for `comm=`.

namespace mtsp::python {
namespace {

/// Collective. A World for _core.Search, from the Fortran handle of a communicator.
pybind11::capsule join_ranks(MPI_Fint handle) {
  int started = 0;
  MPI_Initialized(&started);
  if (started == 0) {
    throw pybind11::value_error("mtsp_island is built with " + mpi_library_name() +
                                ", which mpi4py has not started; build both with the same MPI");
  }
  auto world = std::make_unique<World>(make_mpi_communicator(MPI_Comm_f2c(handle)));
  return {world.release(), [](void* held) { delete static_cast<World*>(held); }};
}

}  // namespace
}  // namespace mtsp::python

PYBIND11_MODULE(_mpi, module) { module.def("join", mtsp::python::join_ranks); }
