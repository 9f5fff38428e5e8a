add_custom_target(unit_tests)

# One program per layer, linked to that layer alone.
foreach(layer model bound settings search engines island io solver)
  mtsp_add_test_program(${layer}_tests ${layer})
  target_link_libraries(${layer}_tests PRIVATE mtsp_${layer} test_support GTest::gtest_main)
  gtest_discover_tests(${layer}_tests DISCOVERY_TIMEOUT 60 PROPERTIES LABELS unit)
  add_dependencies(unit_tests ${layer}_tests)
endforeach()
