cmake_minimum_required(VERSION 3.22)
project(mtsp_island VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "Island-model solver for the min-max multiple travelling salesman problem")

option(MTSP_PROGRAM "Build the program as well as the library" ${PROJECT_IS_TOP_LEVEL})
option(MTSP_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(MTSP_BENCH "Build the micro-benchmarks" OFF)
option(MTSP_NATIVE "Tune for this CPU; the program may then not run on other nodes" OFF)
option(MTSP_WERROR "Treat warnings as errors" OFF)
option(MTSP_SANITIZE "Build with ASan, UBSan and assertions" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(cmake/Layers.cmake)

set(MTSP_LIBRARY_LAYERS model bound settings search engines island)
set(layers ${MTSP_LIBRARY_LAYERS})
if(MTSP_PROGRAM OR MTSP_TESTS)
  list(APPEND layers io cli)
endif()
foreach(layer ${layers})
  add_subdirectory(src/${layer})
endforeach()

if(PROJECT_IS_TOP_LEVEL)
  include(cmake/Install.cmake)
  include(cmake/Package.cmake)
endif()

if(MTSP_BENCH)
  add_subdirectory(bench/micro)
  if(TARGET mtsp_io)
    add_subdirectory(bench/cluster)
  endif()
endif()

if(MTSP_TESTS)
  enable_testing()
  add_subdirectory(mpi_tests)
endif()
