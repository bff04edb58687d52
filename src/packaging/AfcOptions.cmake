# The build's options. Fortran and the tests are on by default only where their tools are found;
# once asked for, they are required.
include(CheckLanguage)

set(afc_has_fortran ON)
if(NOT DEFINED AFC_WITH_FORTRAN)
  check_language(Fortran)
  if(NOT CMAKE_Fortran_COMPILER)
    set(afc_has_fortran OFF)
    unset(CMAKE_Fortran_COMPILER CACHE) # so that one installed later is found
    unset(CMAKE_Fortran_COMPILER)
    message(STATUS "afc: no Fortran compiler, so the Fortran bindings are left out")
  endif()
endif()

set(afc_can_test ${PROJECT_IS_TOP_LEVEL})
if(PROJECT_IS_TOP_LEVEL AND NOT DEFINED AFC_BUILD_TESTS)
  find_package(Cmocka QUIET)
  if(NOT Cmocka_FOUND)
    set(afc_can_test OFF)
    message(STATUS "afc: no cmocka, so the tests are left out")
  endif()
endif()

option(AFC_WITH_OPENMP "Thread the row kernels with OpenMP" ON)
option(AFC_WITH_UMFPACK "Use UMFPACK (GPL) as the direct solver" ON)
option(AFC_WITH_FORTRAN "Build the Fortran bindings" ${afc_has_fortran})
option(AFC_BUILD_STATIC "Build libafc.a beside the shared library" ON)
option(AFC_BUILD_TESTS "Build the tests" ${afc_can_test})
option(AFC_BUILD_EXAMPLES "Build the examples" ${PROJECT_IS_TOP_LEVEL})
option(AFC_UNITY_BUILD "Compile many sources as one file, which is much faster" ON)
option(AFC_WARNINGS_AS_ERRORS "Fail on compiler warnings" OFF)

set(afc_known_sets baseline)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64|amd64")
  list(APPEND afc_known_sets avx2 avx512)
endif()
set(AFC_INSTRUCTION_SETS "${afc_known_sets}"
    CACHE STRING "The kernels to compile, of which one is chosen at run time")
foreach(afc_set IN LISTS AFC_INSTRUCTION_SETS)
  if(NOT afc_set IN_LIST afc_known_sets)
    message(FATAL_ERROR "AFC_INSTRUCTION_SETS: '${afc_set}' is not one of ${afc_known_sets}")
  endif()
endforeach()
