include(../support/suite.cmake)

add_library(afc_test_plain_fct STATIC plain_fct.cpp)
target_link_libraries(afc_test_plain_fct PUBLIC afc_test_support)

file(GLOB suites CONFIGURE_DEPENDS test_*.cpp)
foreach(source IN LISTS suites)
  string(REGEX REPLACE ".*/test_(.*)\\.cpp" "\\1" name ${source})
  afc_add_suite(${name} ${source})
  target_link_libraries(test_${name} PRIVATE afc_test_plain_fct)
  set_tests_properties(${name} PROPERTIES LABELS core)
endforeach()
