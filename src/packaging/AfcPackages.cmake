# `cpack` in the build folder makes a tarball and, on Debian, .deb files.
set(CPACK_PACKAGE_NAME libafc)
set(CPACK_PACKAGE_VENDOR "The libafc authors")
set(CPACK_PACKAGE_CONTACT ${CPACK_PACKAGE_VENDOR})
set(CPACK_PACKAGE_FILE_NAME libafc-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR})
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_SOURCE_GENERATOR TGZ)
set(CPACK_SOURCE_IGNORE_FILES /\\.git ${PROJECT_SOURCE_DIR}/build /__pycache__/ /\\.mypy_cache/)

set(CPACK_GENERATOR TGZ)
find_program(AFC_SHLIBDEPS dpkg-shlibdeps)
mark_as_advanced(AFC_SHLIBDEPS)
if(AFC_SHLIBDEPS)
  list(APPEND CPACK_GENERATOR DEB)
endif()

get_cmake_property(CPACK_COMPONENTS_ALL COMPONENTS)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS_PRIVATE_DIRS ${PROJECT_BINARY_DIR}/src
    ${PROJECT_BINARY_DIR}/fortran)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")

set(CPACK_DEBIAN_AFC_PACKAGE_NAME libafc)
set(CPACK_DEBIAN_AFC_DESCRIPTION "Turns the matrices of a finite element code into bounded, sharp
transport schemes. With the libraries come their headers and build files.")
# The static library is linked with these.
set(CPACK_DEBIAN_AFC_PACKAGE_SUGGESTS g++)
if(AFC_WITH_UMFPACK)
  string(APPEND CPACK_DEBIAN_AFC_PACKAGE_SUGGESTS ", libsuitesparse-dev")
endif()
set(CPACK_DEBIAN_PETSC_PACKAGE_RECOMMENDS libpetsc-real-dev)
foreach(afc_component IN LISTS AFC_SEPARATE_COMPONENTS)
  string(TOUPPER ${afc_component} afc_key)
  set(CPACK_DEBIAN_${afc_key}_DESCRIPTION "The ${afc_component} binding of libafc.")
  set(CPACK_DEBIAN_${afc_key}_PACKAGE_DEPENDS "libafc (= ${PROJECT_VERSION})")
endforeach()

include(CPack)
