cmake_minimum_required(VERSION 3.21)

file(STRINGS include/afc.h afc_version REGEX "^#define AFC_VERSION_(MAJOR|MINOR|PATCH) ")
string(REGEX MATCHALL "[0-9]+" afc_version "${afc_version}")
list(JOIN afc_version . afc_version)
project(afc VERSION ${afc_version} LANGUAGES C CXX
        DESCRIPTION "Algebraic flux correction on assembled matrices")

list(PREPEND CMAKE_MODULE_PATH ${PROJECT_SOURCE_DIR}/src/packaging)
include(AfcOptions)

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Release, RelWithDebInfo or Debug" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
if(AFC_WITH_FORTRAN)
  enable_language(Fortran)
endif()

set(afc_warnings -Wall -Wextra $<$<BOOL:${AFC_WARNINGS_AS_ERRORS}>:-Werror>)
add_compile_options("$<$<COMPILE_LANGUAGE:C,CXX>:${afc_warnings}>")
if(CMAKE_Fortran_COMPILER_ID STREQUAL GNU)
  add_compile_options("$<$<COMPILE_LANGUAGE:Fortran>:${afc_warnings}>")
endif()

include(GNUInstallDirs)
# Module files serve only the compiler that wrote them.
string(REGEX MATCH "^[0-9]+" afc_fortran_major "${CMAKE_Fortran_COMPILER_VERSION}")
set(AFC_INSTALL_MODULEDIR
    ${CMAKE_INSTALL_LIBDIR}/afc/${CMAKE_Fortran_COMPILER_ID}-${afc_fortran_major})

# Adds each folder below the current one that has a build file.
macro(afc_add_subdirectories)
  file(GLOB afc_build_files CONFIGURE_DEPENDS */CMakeLists.txt)
  foreach(afc_build_file IN LISTS afc_build_files)
    get_filename_component(afc_folder ${afc_build_file} DIRECTORY)
    add_subdirectory(${afc_folder})
  endforeach()
endmacro()

if(AFC_BUILD_TESTS)
  enable_testing()
endif()
add_subdirectory(src)
if(AFC_WITH_FORTRAN AND EXISTS ${PROJECT_SOURCE_DIR}/fortran/CMakeLists.txt)
  add_subdirectory(fortran)
endif()
add_subdirectory(bindings)
if(AFC_BUILD_EXAMPLES)
  add_subdirectory(examples)
endif()
if(AFC_BUILD_TESTS)
  add_subdirectory(tests)
endif()
