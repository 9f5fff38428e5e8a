# Usage: mtsp_embed(TARGET HEADER NAME FILE [NAME FILE]...)
#
# Generates HEADER for TARGET, with the text of each FILE as the std::string_view mtsp::NAME. A
# change to one of the files makes the next build generate it again.
function(mtsp_embed target header)
  set(code "#pragma once\n\n#include <string_view>\n\nnamespace mtsp {\n\n")
  while(ARGN)
    list(POP_FRONT ARGN name file)
    file(READ ${file} text)
    string(APPEND code "inline constexpr std::string_view ${name} = R\"embedded(\n${text})embedded\";\n\n")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
  endwhile()
  string(APPEND code "}  // namespace mtsp\n")
  file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/generated/${header} CONTENT "@code@" @ONLY)
  target_include_directories(${target} PRIVATE ${PROJECT_BINARY_DIR}/generated)
endfunction()
