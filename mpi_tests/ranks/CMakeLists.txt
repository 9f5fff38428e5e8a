include(${PROJECT_SOURCE_DIR}/cmake/MpiTestEnvironment.cmake)

find_program(MTSP_MPIRUN mpirun REQUIRED)

mtsp_add_test_program(rank_tests .)
target_link_libraries(rank_tests PRIVATE mtsp_island test_support)

function(add_rank_test name ranks)
  add_test(NAME ranks.${name} COMMAND ${MTSP_MPIRUN} --oversubscribe --bind-to none -n ${ranks}
                                      ${ARGN} $<TARGET_FILE:rank_tests> --gtest_brief=1)
  # Open MPI does not free what it allocates at start-up.
  set_tests_properties(ranks.${name} PROPERTIES LABELS ranks TIMEOUT 300
                       ENVIRONMENT "${MTSP_MPI_ENVIRONMENT};ASAN_OPTIONS=detect_leaks=0")
endfunction()

foreach(ranks 1 2 3 8)
  add_rank_test(on_${ranks} ${ranks})
endforeach()
add_rank_test(over_tcp 3 --mca pml ob1 --mca btl self,tcp)
add_rank_test(with_other_reductions 8 --mca coll_libnbc_iallreduce_algorithm 1
              -x GTEST_FILTER=Pheromones.*)
