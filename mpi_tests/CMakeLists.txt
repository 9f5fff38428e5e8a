find_package(GTest REQUIRED)
include(GoogleTest)

set(MTSP_DATA_DIR "${PROJECT_SOURCE_DIR}/../shared/data" CACHE PATH
    "Folder of public instances; tests that need it are skipped where it is missing")

# Builds the test program `name` from every source file below `folder`.
function(mtsp_add_test_program name folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_executable(${name} ${sources})
  mtsp_configure(${name})
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR}/mpi_tests)
  target_compile_definitions(${name} PRIVATE MTSP_DATA_DIR="${MTSP_DATA_DIR}"
                                             MTSP_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  # Tests take longer to optimise than to run.
  target_compile_options(${name} PRIVATE -O0)
  target_link_libraries(${name} PRIVATE GTest::gtest GTest::gmock)
endfunction()

foreach(kind support unit ranks cli slurm package)
  if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${kind}/CMakeLists.txt)
    add_subdirectory(${kind})
  endif()
endforeach()
