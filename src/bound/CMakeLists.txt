mtsp_add_layer(bound)
target_link_libraries(mtsp_bound PUBLIC mtsp_model)
