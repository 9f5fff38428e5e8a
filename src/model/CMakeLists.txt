find_package(fmt REQUIRED)
find_package(nanoflann REQUIRED)
find_package(cereal REQUIRED)

mtsp_add_layer(model)
target_compile_definitions(mtsp_model PRIVATE MTSP_VERSION="${PROJECT_VERSION}")
target_link_libraries(mtsp_model PUBLIC fmt::fmt $<BUILD_INTERFACE:cereal::cereal>
                                 PRIVATE $<BUILD_INTERFACE:nanoflann::nanoflann>)
