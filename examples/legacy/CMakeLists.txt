if(NOT TARGET afc::f77)
  return()
endif()
add_executable(plume plume.f)

find_program(AFC_PATCH_PROGRAM patch)
if(AFC_PATCH_PROGRAM)
  add_custom_command(OUTPUT cured.f DEPENDS plume.f cure.diff VERBATIM
    COMMAND ${AFC_PATCH_PROGRAM} --quiet -o cured.f ${CMAKE_CURRENT_SOURCE_DIR}/plume.f
            ${CMAKE_CURRENT_SOURCE_DIR}/cure.diff)
  add_executable(plume_cured cured.f)
  target_link_libraries(plume_cured PRIVATE afc::f77)
  target_compile_options(plume_cured PRIVATE $<$<Fortran_COMPILER_ID:GNU>:-Wno-unused-parameter>)
endif()
