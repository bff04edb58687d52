# What CI adds to its builds, through CMAKE_PROJECT_afc_INCLUDE.
function(afc_adapt_to_ci)
  # Most of the time to compile a test's source goes into these headers. The linter reads the
  # sources without them, and so finds a missing #include.
  foreach(target afc_test_support paper_tables test_solver test_inputs test_schemes)
    if(TARGET ${target})
      target_precompile_headers(${target} PRIVATE
        <algorithm> <array> <charconv> <cmath> <memory> <span> <string> <vector>)
    endif()
  endforeach()

  # The sanitizers' C++ run-time library comes with the C++ compiler.
  if(CMAKE_BUILD_TYPE STREQUAL Sanitize AND TARGET test_messages)
    set_target_properties(test_messages PROPERTIES LINKER_LANGUAGE CXX)
  endif()

  # abidiff reads the functions' types from the debug information.
  if(AFC_DESCRIBE_INTERFACE)
    foreach(target afc_plain afc_f77 afc_f77_i8)
      target_compile_options(${target} PRIVATE -g -fno-var-tracking)
    endforeach()
  endif()
endfunction()
cmake_language(DEFER CALL afc_adapt_to_ci)
