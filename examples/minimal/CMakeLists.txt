# Each folder is a project of its own, which a user can copy.
add_subdirectory(c)
if(TARGET afc::fortran)
  add_subdirectory(fortran)
endif()
