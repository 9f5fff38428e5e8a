find_package(tomlplusplus REQUIRED)

mtsp_add_layer(options)
target_link_libraries(mtsp_options PUBLIC mtsp_io PRIVATE tomlplusplus::tomlplusplus)
# Nothing here is hot, and the tables are slow to optimise.
target_compile_options(mtsp_options PRIVATE -O0)
