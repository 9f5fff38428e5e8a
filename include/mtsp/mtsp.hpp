#pragma once

// The whole library but its MPI overloads, which are in mtsp/island/solve_mpi.hpp.

#include "mtsp/io/read_instance.hpp"
#include "mtsp/io/write_result.hpp"
#include "mtsp/island/solve.hpp"
#include "mtsp/model/version.hpp"
#include "mtsp/solver/read_result.hpp"
