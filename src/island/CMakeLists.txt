find_package(Boost REQUIRED CONFIG COMPONENTS serialization)
find_package(OpenMP REQUIRED COMPONENTS CXX)

# All but the transport, so that one island needs no MPI. The name mtsp_island is released, and
# stands for the whole library.
mtsp_add_layer(epochs EXCLUDE "/island/mpi/")
target_link_libraries(mtsp_epochs PUBLIC mtsp_engines mtsp_bound
                                  PRIVATE Boost::serialization OpenMP::OpenMP_CXX)
mtsp_optimise_lightly(mtsp_epochs)

if(MTSP_HAS_MPI)
  add_subdirectory(mpi)
endif()
