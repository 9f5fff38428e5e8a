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
  # Tests take longer to optimise than to run. Some builds of HDF5 pass on a _FORTIFY_SOURCE, which
  # warns without optimisation.
  target_compile_options(${name} PRIVATE -O0 -U_FORTIFY_SOURCE)
  target_link_libraries(${name} PRIVATE GTest::gtest GTest::gmock)
endfunction()

# One CTest test for each test_*.py file of the current folder. Further arguments are variables
# for their environment.
function(mtsp_add_python_tests kind)
  include(${PROJECT_SOURCE_DIR}/cmake/MpiTestEnvironment.cmake)
  list(APPEND MTSP_MPI_ENVIRONMENT MTSP_DATA_DIR=${MTSP_DATA_DIR} PYTHONDONTWRITEBYTECODE=1
       MTSP_ISLAND=$<TARGET_FILE:mtsp_program> ${ARGN})
  file(GLOB files CONFIGURE_DEPENDS test_*.py)
  foreach(file ${files})
    get_filename_component(name ${file} NAME_WE)
    add_test(NAME ${kind}.${name}
             COMMAND ${Python_EXECUTABLE} -m pytest -q -rs -p no:cacheprovider ${file})
    set_tests_properties(${kind}.${name} PROPERTIES LABELS ${kind} TIMEOUT 900
                         ENVIRONMENT "${MTSP_MPI_ENVIRONMENT}"
                         SKIP_REGULAR_EXPRESSION "\n[0-9]+ skipped in")
  endforeach()
endfunction()

foreach(kind support unit ranks cli python slurm hosts package)
  add_subdirectory(${kind})
endforeach()
