find_package(ZLIB REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(utf8cpp REQUIRED)
set(HDF5_PREFER_PARALLEL FALSE)
find_package(HDF5 REQUIRED COMPONENTS C)

mtsp_add_layer(io)
target_link_libraries(mtsp_io PUBLIC mtsp_state ZLIB::ZLIB HDF5::HDF5 nlohmann_json::nlohmann_json)
target_link_libraries(mtsp_io PRIVATE utf8::cpp)

include(${PROJECT_SOURCE_DIR}/cmake/Embed.cmake)
mtsp_embed(mtsp_io io/report/assets.hpp
           report_style report/report.css
           report_map_script report/map.js
           report_chart_script report/chart.js
           report_main_script report/main.js)
