mtsp_add_layer(solver EXCLUDE "/solve_mpi\\.cpp$")
target_link_libraries(mtsp_solver PUBLIC mtsp_epochs mtsp_options)
# Nothing here is hot, but it copies instances and results.
target_compile_options(mtsp_solver PRIVATE -O1)
add_library(mtsp::threads ALIAS mtsp_solver)

if(MTSP_HAS_MPI)
  mtsp_add_library(island solve_mpi.cpp)
  target_link_libraries(mtsp_island PUBLIC mtsp_solver mtsp_transport)
  add_library(mtsp::mtsp ALIAS mtsp_island)
endif()
