set(MPI_CXX_SKIP_MPICXX ON)
find_package(MPI REQUIRED COMPONENTS CXX)
find_package(Boost REQUIRED CONFIG COMPONENTS mpi serialization)
find_package(OpenMP REQUIRED COMPONENTS CXX)

mtsp_add_layer(island)
target_link_libraries(mtsp_island PUBLIC mtsp_engines mtsp_bound MPI::MPI_CXX
                                  PRIVATE Boost::mpi Boost::serialization OpenMP::OpenMP_CXX)
add_library(mtsp::mtsp ALIAS mtsp_island)
