# A project of its own, since it needs clang: see README.md.
cmake_minimum_required(VERSION 3.22)
project(mtsp_fuzz LANGUAGES CXX)

set(SANITIZERS "address,undefined" CACHE STRING "Sanitizers to fuzz under; may be empty")
set(CMAKE_CXX_STANDARD 20)
set(root ${PROJECT_SOURCE_DIR}/../..)

find_package(fmt REQUIRED)
find_package(OpenMP REQUIRED COMPONENTS CXX)
find_package(RapidJSON REQUIRED)
find_package(utf8cpp REQUIRED)
find_package(ZLIB REQUIRED)
find_package(pugixml REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(libzip REQUIRED IMPORTED_TARGET libzip)

add_compile_options(-O1 -g1 -fsanitize=fuzzer-no-link,${SANITIZERS} -fno-sanitize-recover=all)
add_compile_definitions(_GLIBCXX_ASSERTIONS)
add_link_options(-fsanitize=fuzzer,${SANITIZERS})
include_directories(${root}/include ${root}/src)
include_directories(SYSTEM ${RAPIDJSON_INCLUDE_DIRS} ${RapidJSON_INCLUDE_DIRS})
link_libraries(fmt::fmt OpenMP::OpenMP_CXX utf8::cpp pugixml::pugixml PkgConfig::libzip ZLIB::ZLIB)

file(GLOB model ${root}/src/model/*.cpp)
list(FILTER model EXCLUDE REGEX "/version\\.cpp$")
file(GLOB readers ${root}/src/io/formats/*.cpp ${root}/src/io/instance/*.cpp
     ${root}/src/io/network/*.cpp ${root}/src/io/table/*.cpp ${root}/src/io/text/*.cpp)
set(result_reader description read_json result_json)
list(TRANSFORM result_reader REPLACE "(.+)" "${root}/src/io/result/\\1.cpp")

add_library(readers STATIC ${model} ${readers} ${result_reader} ${root}/src/settings/duration.cpp)
set_target_properties(readers PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
foreach(target fuzz_instance fuzz_result fuzz_workbook)
  add_executable(${target} ${target}.cpp)
  target_link_libraries(${target} readers)
endforeach()
# RapidJSON 1.1 adds to a null pointer to learn that its empty stack must grow.
set_source_files_properties(${root}/src/io/text/json_document.cpp
                            PROPERTIES COMPILE_OPTIONS -fno-sanitize=pointer-overflow)

find_package(tomlplusplus REQUIRED)
file(GLOB text_reader ${root}/src/io/text/*.cpp)
list(FILTER text_reader INCLUDE REGEX "/(bytes|decode|source|text)\\.cpp$")
add_executable(fuzz_run_file fuzz_run_file.cpp ${root}/src/options/run_file_syntax.cpp
                             ${text_reader})
target_link_libraries(fuzz_run_file tomlplusplus::tomlplusplus ZLIB::ZLIB)
add_executable(fuzz_checkpoint_header fuzz_checkpoint_header.cpp ${root}/src/io/atomic_file.cpp
                                      ${root}/src/io/checkpoint/user_block.cpp)
target_link_libraries(fuzz_checkpoint_header ZLIB::ZLIB)
add_executable(fuzz_island fuzz_island.cpp ${root}/src/engines/state/compressed_snapshot.cpp)
