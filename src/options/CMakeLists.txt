find_package(tomlplusplus REQUIRED)

mtsp_add_layer(options)
target_link_libraries(mtsp_options PUBLIC mtsp_io PRIVATE tomlplusplus::tomlplusplus)
mtsp_optimise_lightly(mtsp_options)
