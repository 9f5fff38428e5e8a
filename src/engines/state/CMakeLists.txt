mtsp_add_layer(state)
target_link_libraries(mtsp_state PUBLIC mtsp_settings)
