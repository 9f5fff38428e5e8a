mtsp_add_layer(aco)
target_link_libraries(mtsp_aco PUBLIC mtsp_gahc)
