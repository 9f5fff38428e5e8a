add_library(test_support STATIC instances.cpp fleets.cpp rules.cpp brute_force.cpp)
mtsp_configure(test_support)
target_include_directories(test_support PRIVATE ${PROJECT_SOURCE_DIR}/mpi_tests)
target_link_libraries(test_support PUBLIC mtsp_model)
