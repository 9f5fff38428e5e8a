find_package(CLI11 REQUIRED)

mtsp_add_layer(cli)
target_link_libraries(mtsp_cli PUBLIC mtsp_island PRIVATE CLI11::CLI11)
mtsp_optimise_lightly(mtsp_cli)

add_executable(mtsp_program main.cpp)
mtsp_configure(mtsp_program)
target_link_libraries(mtsp_program PRIVATE mtsp_cli)
set_target_properties(mtsp_program PROPERTIES OUTPUT_NAME mtsp_island
                                              RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
