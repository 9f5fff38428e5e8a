# Compiler settings shared by everything built here.
function(mtsp_configure target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/src)
  # No fused multiply-add, so that a seed gives the same routes on every CPU.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -fno-math-errno
                                           -ffp-contract=off)
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    # GCC 12 sees overlapping copies in sound std::string code.
    target_compile_options(${target} PRIVATE -Wno-restrict)
  endif()
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_UNITY_BUILD)
    # It mistakes the source files that a unity build includes for headers.
    target_compile_options(${target} PRIVATE -Wno-subobject-linkage)
    # Collecting its garbage only from a gigabyte on saves some of its time.
    target_compile_options(${target} PRIVATE --param=ggc-min-heapsize=1048576)
  endif()
  if(MTSP_WERROR)
    target_compile_options(${target} PRIVATE -Werror)
  endif()
  if(MTSP_NATIVE)
    target_compile_options(${target} PRIVATE -march=native)
  endif()
  if(MTSP_SANITIZE)
    target_compile_options(${target} PRIVATE -fsanitize=address,undefined
                                             -fno-sanitize-recover=all -UNDEBUG)
    target_link_options(${target} PUBLIC -fsanitize=address,undefined)
  endif()
endfunction()

# For code that is not hot, and quicker to compile so. Not -O0: the linker keeps one copy of each
# template function, and the hot code would then call such a slow one.
function(mtsp_optimise_lightly target)
  target_compile_options(${target} PRIVATE $<$<NOT:$<CONFIG:Debug>>:-O1>)
endfunction()

# Builds the sources after `name` as the library mtsp_<name>.
function(mtsp_add_library name)
  add_library(mtsp_${name} STATIC ${ARGN})
  mtsp_configure(mtsp_${name})
  set_target_properties(mtsp_${name} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_compile_options(mtsp_${name} PRIVATE -fno-semantic-interposition)
  target_include_directories(mtsp_${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
endfunction()

# Builds every source file of the current folder as the library mtsp_<layer>, but for main.cpp and
# the paths that match the pattern after EXCLUDE.
function(mtsp_add_layer layer)
  cmake_parse_arguments(PARSE_ARGV 1 layer "" EXCLUDE "")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} *.cpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  if(layer_EXCLUDE)
    list(FILTER sources EXCLUDE REGEX ${layer_EXCLUDE})
  endif()
  list(TRANSFORM sources PREPEND ${PROJECT_SOURCE_DIR}/)
  mtsp_add_library(${layer} ${sources})
endfunction()
