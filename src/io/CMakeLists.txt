find_package(ZLIB REQUIRED)
find_package(RapidJSON REQUIRED)
find_package(utf8cpp REQUIRED)
find_package(pugixml REQUIRED)
# libzip's own CMake package demands its command-line tools too.
find_package(PkgConfig REQUIRED)
pkg_check_modules(libzip REQUIRED IMPORTED_TARGET GLOBAL libzip)
set(HDF5_PREFER_PARALLEL FALSE)
find_package(HDF5 REQUIRED COMPONENTS C)

mtsp_add_layer(io)
target_link_libraries(mtsp_io PUBLIC mtsp_state ZLIB::ZLIB HDF5::HDF5)
target_link_libraries(mtsp_io PRIVATE utf8::cpp pugixml::pugixml PkgConfig::libzip)
# The variable was renamed after RapidJSON 1.1.0.
target_include_directories(mtsp_io SYSTEM PUBLIC ${RAPIDJSON_INCLUDE_DIRS} ${RapidJSON_INCLUDE_DIRS})

include(${PROJECT_SOURCE_DIR}/cmake/Embed.cmake)
mtsp_embed(mtsp_io io/report/assets.hpp
           report_style report/report.css
           report_map_script report/map.js
           report_chart_script report/chart.js
           report_main_script report/main.js)
