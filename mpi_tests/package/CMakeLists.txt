include(${PROJECT_SOURCE_DIR}/cmake/MpiTestEnvironment.cmake)

# A sanitized library cannot be handed to other projects.
if(MTSP_SANITIZE)
  return()
endif()

foreach(check deb fetch_content)
  add_test(NAME package.${check}
           COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/check_package.sh ${check} ${PROJECT_SOURCE_DIR}
                   ${PROJECT_BINARY_DIR})
  set_tests_properties(package.${check} PROPERTIES LABELS package TIMEOUT 900 SKIP_RETURN_CODE 77
                       ENVIRONMENT "${MTSP_MPI_ENVIRONMENT};CXX=${CMAKE_CXX_COMPILER}")
endforeach()
