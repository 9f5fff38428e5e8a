find_package(OpenMP REQUIRED COMPONENTS CXX)

mtsp_add_layer(gahc)
target_link_libraries(mtsp_gahc PUBLIC mtsp_search OpenMP::OpenMP_CXX)
