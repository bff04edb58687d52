include(../support/suite.cmake)

afc_add_suite(reference test_reference.cpp plain_limiters.cpp plain_operators.cpp plain_steps.cpp)
set_tests_properties(reference PROPERTIES LABELS core)
target_compile_options(test_reference PRIVATE -O1)
