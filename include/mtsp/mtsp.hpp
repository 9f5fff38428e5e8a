#pragma once

// The whole library but its MPI overloads, which are in mtsp/island/solve_mpi.hpp.

#include "mtsp/island/solve.hpp"
#include "mtsp/model/version.hpp"
