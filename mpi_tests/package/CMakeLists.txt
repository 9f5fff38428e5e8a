include(${PROJECT_SOURCE_DIR}/cmake/MpiTestEnvironment.cmake)

# A sanitized library cannot be handed to other projects.
if(MTSP_SANITIZE)
  return()
endif()

set(checks fetch_content)
# A .deb cannot depend on the libraries of a conda environment.
if(NOT MTSP_CONDA_PREFIX)
  list(APPEND checks deb)
endif()
if(MTSP_PYTHON)
  list(APPEND checks wheel)
endif()
set(environment ${MTSP_MPI_ENVIRONMENT} CXX=${CMAKE_CXX_COMPILER} PYTHON=${Python_EXECUTABLE})
foreach(variable CMAKE_UNITY_BUILD CMAKE_UNITY_BUILD_BATCH_SIZE)
  if(DEFINED ${variable})
    list(APPEND grouping -D${variable}=${${variable}})
  endif()
endforeach()
foreach(check ${checks})
  add_test(NAME package.${check}
           COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/check_package.sh ${check} ${PROJECT_SOURCE_DIR}
                   ${PROJECT_BINARY_DIR} ${grouping})
  set_tests_properties(package.${check} PROPERTIES LABELS package TIMEOUT 900 SKIP_RETURN_CODE 77
                       ENVIRONMENT "${environment}")
endforeach()
