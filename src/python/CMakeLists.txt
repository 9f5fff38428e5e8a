# Builds the importable package in python/ of the build folder.

find_package(Python 3.9 REQUIRED COMPONENTS Interpreter Development.Module)
# pybind11 may be a package of this Python, or of the system.
execute_process(COMMAND ${Python_EXECUTABLE} -m pybind11 --cmakedir OUTPUT_VARIABLE pybind11_hint
                OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
find_package(pybind11 2.10 CONFIG REQUIRED HINTS ${pybind11_hint})

set(package ${PROJECT_BINARY_DIR}/python/mtsp_island)

function(mtsp_add_module name library)
  pybind11_add_module(${name} NO_EXTRAS ${ARGN})
  mtsp_configure(${name})
  target_link_libraries(${name} PRIVATE ${library})
  # Nothing here is hot, and pybind11 is slow to compile.
  target_compile_options(${name} PRIVATE -O1)
  # The library's symbols stay inside, where they cannot meet those of another module.
  target_link_options(${name} PRIVATE LINKER:--exclude-libs,ALL)
  set_target_properties(${name} PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${package} UNITY_BUILD ON)
  add_dependencies(mtsp_python ${name})
endfunction()

file(MAKE_DIRECTORY ${package})
file(GLOB sources CONFIGURE_DEPENDS mtsp_island/*.py mtsp_island/*.pyi mtsp_island/py.typed)
add_custom_command(
  OUTPUT ${package}/_solve.pyi
  COMMAND ${CMAKE_COMMAND} -E copy ${sources} ${package}
  COMMAND ${Python_EXECUTABLE} -B -m mtsp_island._write_stub ${package}/_solve.pyi
  DEPENDS _core ${sources}
  WORKING_DIRECTORY ${PROJECT_BINARY_DIR}/python
  VERBATIM)
add_custom_target(mtsp_python ALL DEPENDS ${package}/_solve.pyi)

mtsp_add_module(_core mtsp_solver module.cpp instance.cpp result.cpp search.cpp
                background_search.cpp spare_thread.cpp)
if(MTSP_HAS_MPI)
  mtsp_add_module(_mpi mtsp_transport mpi_module.cpp)
endif()
