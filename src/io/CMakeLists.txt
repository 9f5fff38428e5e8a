find_package(ZLIB REQUIRED)
find_package(RapidJSON REQUIRED)
# Not every packaging of utfcpp has a CMake package.
find_path(UTF8CPP_INCLUDE_DIR utf8.h PATH_SUFFIXES utf8cpp utfcpp REQUIRED)
find_package(pugixml REQUIRED)
# libzip's own CMake package demands its command-line tools too.
find_package(PkgConfig REQUIRED)
pkg_check_modules(libzip REQUIRED IMPORTED_TARGET GLOBAL libzip)
set(HDF5_PREFER_PARALLEL FALSE)
find_package(HDF5 REQUIRED COMPONENTS C)

mtsp_add_layer(io)
target_link_libraries(mtsp_io PUBLIC mtsp_state ZLIB::ZLIB $<BUILD_INTERFACE:HDF5::HDF5>
                              PRIVATE pugixml::pugixml $<BUILD_INTERFACE:PkgConfig::libzip>)
target_include_directories(mtsp_io SYSTEM PRIVATE ${UTF8CPP_INCLUDE_DIR})
# By path, since finding these again would ask a C compiler and pkg-config of the library's users.
foreach(library ${HDF5_C_LIBRARIES} ${libzip_LINK_LIBRARIES})
  if(TARGET ${library})
    get_target_property(library ${library} LOCATION)
  endif()
  target_link_libraries(mtsp_io INTERFACE $<INSTALL_INTERFACE:${library}>)
endforeach()
# The variable was renamed after RapidJSON 1.1.0.
foreach(folder ${RAPIDJSON_INCLUDE_DIRS} ${RapidJSON_INCLUDE_DIRS})
  target_include_directories(mtsp_io SYSTEM PUBLIC $<BUILD_INTERFACE:${folder}>)
endforeach()

include(${PROJECT_SOURCE_DIR}/cmake/Embed.cmake)
mtsp_embed(mtsp_io io/report/assets.hpp
           report_style report/report.css
           report_map_script report/map.js
           report_chart_script report/chart.js
           report_main_script report/main.js)
