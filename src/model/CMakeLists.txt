find_package(fmt REQUIRED)
find_package(nanoflann REQUIRED)
find_package(cereal REQUIRED)
find_package(OpenMP REQUIRED COMPONENTS CXX)

mtsp_add_layer(model)
target_compile_definitions(mtsp_model PRIVATE MTSP_VERSION="${PROJECT_VERSION}")
target_link_libraries(mtsp_model PUBLIC fmt::fmt OpenMP::OpenMP_CXX $<BUILD_INTERFACE:cereal::cereal>
                                 PRIVATE $<BUILD_INTERFACE:nanoflann::nanoflann>)
