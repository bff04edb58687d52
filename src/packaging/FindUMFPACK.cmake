# Defines the target SuiteSparse::UMFPACK, and UMFPACK_LIBRARY as the library's file.
# SuiteSparse 7 brings a CMake package. Earlier versions have only the header and the library.
include(FindPackageHandleStandardArgs)

if(NOT TARGET SuiteSparse::UMFPACK AND NOT UMFPACK_LIBRARY)
  find_package(UMFPACK CONFIG QUIET)
endif()
if(TARGET SuiteSparse::UMFPACK)
  get_target_property(UMFPACK_LIBRARY SuiteSparse::UMFPACK LOCATION)
  find_package_handle_standard_args(UMFPACK REQUIRED_VARS UMFPACK_LIBRARY)
  return()
endif()

find_path(UMFPACK_INCLUDE_DIR umfpack.h PATH_SUFFIXES suitesparse)
find_library(UMFPACK_LIBRARY umfpack)
find_package_handle_standard_args(UMFPACK REQUIRED_VARS UMFPACK_LIBRARY UMFPACK_INCLUDE_DIR)
if(UMFPACK_FOUND)
  add_library(SuiteSparse::UMFPACK UNKNOWN IMPORTED)
  set_target_properties(SuiteSparse::UMFPACK PROPERTIES
    IMPORTED_LOCATION ${UMFPACK_LIBRARY} INTERFACE_INCLUDE_DIRECTORIES ${UMFPACK_INCLUDE_DIR})
endif()
