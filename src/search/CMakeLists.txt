mtsp_add_layer(search)
target_link_libraries(mtsp_search PUBLIC mtsp_model)
