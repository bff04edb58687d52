include(../support/suite.cmake)
include(../freefem/freefem.cmake)

add_library(solver_problem_set STATIC problem_set.cpp)
target_link_libraries(solver_problem_set PUBLIC afc_test_support)

add_executable(steady_table steady_table.cpp)
target_link_libraries(steady_table PRIVATE solver_problem_set)
add_test(NAME steady_convergence COMMAND steady_table quick)

if(AFC_FREEFEM_USABLE)
  afc_run_freefem(solver_hemker hemker.edp)
  afc_use_freefem_files(solver_problem_set solver_hemker)
endif()
