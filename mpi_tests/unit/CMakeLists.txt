# One program per layer, linked to that layer alone.
foreach(layer model search gahc aco island io cli)
  if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${layer})
    mtsp_add_test_program(${layer}_tests ${layer})
    target_link_libraries(${layer}_tests PRIVATE mtsp_${layer} test_support GTest::gtest_main)
    gtest_discover_tests(${layer}_tests DISCOVERY_TIMEOUT 60 PROPERTIES LABELS unit)
  endif()
endforeach()
