find_package(OpenMP REQUIRED COMPONENTS CXX)

# Saved state is a library of its own, so that io can store it without knowing any engine.
add_subdirectory(state)

mtsp_add_layer(engines EXCLUDE "/engines/state/")
target_link_libraries(mtsp_engines PUBLIC mtsp_search mtsp_state OpenMP::OpenMP_CXX)

# Released names of this library.
foreach(name gahc aco)
  add_library(mtsp_${name} INTERFACE)
  target_link_libraries(mtsp_${name} INTERFACE mtsp_engines)
endforeach()
