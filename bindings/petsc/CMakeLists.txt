# afc::petsc and afc::petsc_fortran, where pkg-config finds a PETSc for real doubles.
set(is_wanted ${PROJECT_IS_TOP_LEVEL})
if(DEFINED AFC_WITH_PETSC)
  set(is_wanted ${AFC_WITH_PETSC})
elseif(CMAKE_CROSSCOMPILING)
  set(is_wanted OFF)
endif()
if(NOT is_wanted)
  return()
endif()

find_package(PkgConfig QUIET)
if(DEFINED ENV{PETSC_DIR})
  list(APPEND CMAKE_PREFIX_PATH $ENV{PETSC_DIR}/$ENV{PETSC_ARCH})
endif()
if(PKG_CONFIG_FOUND)
  pkg_check_modules(PETSC QUIET PETSc>=3.18)
endif()
if(PETSC_FOUND)
  find_package(MPI QUIET COMPONENTS C)
  find_file(AFC_PETSC_CONFIGURATION petscconf.h HINTS ${PETSC_INCLUDE_DIRS} REQUIRED)
  mark_as_advanced(AFC_PETSC_CONFIGURATION)
  file(STRINGS ${AFC_PETSC_CONFIGURATION} scalars REGEX "define PETSC_USE_(COMPLEX|REAL_)")
endif()
if(NOT MPI_C_FOUND OR NOT scalars MATCHES REAL_DOUBLE OR scalars MATCHES COMPLEX)
  if(AFC_WITH_PETSC)
    message(FATAL_ERROR "AFC_WITH_PETSC needs MPI, and PETSc 3.18 or later for real doubles "
                        "(Debian: libpetsc-real-dev; elsewhere set PETSC_DIR).")
  endif()
  message(STATUS "afc: no PETSc for real doubles, so its binding is left out")
  return()
endif()

add_library(afc_petsc SHARED create.cpp errors.cpp fortran_support.cpp matrix_calls.cpp
            operands.cpp options.cpp rows.cpp snes.cpp vector_calls.cpp)
# By their paths, so that a host's build need not search for them again.
target_link_libraries(afc_petsc PUBLIC afc::afc ${PETSC_LINK_LIBRARIES} ${MPI_C_LIBRARIES})
target_include_directories(afc_petsc SYSTEM PUBLIC ${PETSC_INCLUDE_DIRS} ${MPI_C_INCLUDE_DIRS})
target_include_directories(afc_petsc INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>)
set_target_properties(afc_petsc PROPERTIES CXX_VISIBILITY_PRESET hidden)
if(CMAKE_EXECUTABLE_FORMAT STREQUAL ELF)
  target_link_options(afc_petsc PRIVATE
    "LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map")
endif()
set(components petsc)
install(FILES afc_petsc.h TYPE INCLUDE)

# The module needs PETSc's own, which serve only the compiler that wrote them.
if(TARGET afc::fortran AND NOT DEFINED AFC_PETSC_HAS_MODULES)
  include(CheckSourceCompiles)
  set(CMAKE_REQUIRED_INCLUDES ${PETSC_INCLUDE_DIRS})
  check_source_compiles(Fortran "program p\nuse petscsnesdef\nend program" AFC_PETSC_HAS_MODULES
                        SRC_EXT f90)
endif()
if(TARGET afc::fortran AND AFC_PETSC_HAS_MODULES)
  set(module_folder ${CMAKE_CURRENT_BINARY_DIR}/modules)
  set(sources fortran/c_interface.f90 fortran/requests.f90 fortran/problems.f90
              fortran/matrices.f90 fortran/afc_petsc.f90 fortran/handles.f90
              ${PROJECT_SOURCE_DIR}/fortran/afc_support.c)
  # The calls on nodal values exist for a Vec and for an array. Only the array may be left out
  # where nothing else would tell the two apart.
  function(add_nodal_calls FORM TYPE ATTRIBUTES SHAPE VECTORS OR_ABSENT)
    set(VECTOR "${TYPE}${ATTRIBUTES}")
    if(OR_ABSENT)
      set(IF_B "if (present(b)) ")
      set(IF_LOWER "if (present(lower)) ")
    endif()
    configure_file(fortran/nodal.f90.in nodal_${FORM}.f90 @ONLY)
    set(sources ${sources} ${CMAKE_CURRENT_BINARY_DIR}/nodal_${FORM}.f90 PARENT_SCOPE)
  endfunction()
  add_nodal_calls(vec "type(tVec)" "" "" "" "")
  add_nodal_calls(array "real(c_double)" ", contiguous, target" "(:)" "(:, :)" ", optional")
  find_package(MPI QUIET COMPONENTS Fortran) # for the host's own calls of MPI
  find_package(Threads REQUIRED)
  add_library(afc_petsc_fortran SHARED ${sources})
  target_link_libraries(afc_petsc_fortran PUBLIC afc_petsc afc::fortran ${MPI_Fortran_LIBRARIES}
                        PRIVATE ${CMAKE_THREAD_LIBS_INIT})
  target_include_directories(afc_petsc_fortran INTERFACE $<BUILD_INTERFACE:${module_folder}>
                             $<INSTALL_INTERFACE:${AFC_INSTALL_MODULEDIR}>)
  set_target_properties(afc_petsc_fortran PROPERTIES Fortran_MODULE_DIRECTORY ${module_folder}
                        C_STANDARD 11 C_VISIBILITY_PRESET hidden)
  install(DIRECTORY ${module_folder}/ DESTINATION ${AFC_INSTALL_MODULEDIR}
          FILES_MATCHING PATTERN *.mod)
  list(APPEND components petsc_fortran)
endif()

foreach(component IN LISTS components)
  add_library(afc::${component} ALIAS afc_${component})
  set_target_properties(afc_${component} PROPERTIES
    EXPORT_NAME ${component} VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
  # Not in afcTargets, which fails if a file of one of its targets is missing: libafc must serve
  # without this package. find_package(afc COMPONENTS ...) reads afc-COMPONENT.cmake.
  install(TARGETS afc_${component} EXPORT afcPetscTargets)
  set(entry ${CMAKE_CURRENT_BINARY_DIR}/afc-${component}.cmake)
  file(CONFIGURE OUTPUT ${entry} @ONLY
       CONTENT "include(\"\${CMAKE_CURRENT_LIST_DIR}/afcPetscTargets.cmake\")\n")
  install(FILES ${entry} DESTINATION ${AFC_INSTALL_CMAKEDIR})
endforeach()
install(EXPORT afcPetscTargets NAMESPACE afc:: DESTINATION ${AFC_INSTALL_CMAKEDIR})

afc_install_pkg_config(afc-petsc DESCRIPTION "libafc for PETSc; compile with mpicc"
  REQUIRES "afc PETSc" LIBS -lafc_petsc)
if(petsc_fortran IN_LIST components)
  afc_install_pkg_config(afc-petsc-fortran
    DESCRIPTION "The Fortran module of libafc for PETSc; compile with mpifort"
    REQUIRES "afc-petsc afc-fortran" LIBS -lafc_petsc_fortran)
endif()
