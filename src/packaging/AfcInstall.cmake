# Installs what describes the libraries to a host's build: the CMake package and pkg-config files.
include(CMakePackageConfigHelpers)
set(afc_generated ${PROJECT_BINARY_DIR}/package)

install(EXPORT afcTargets NAMESPACE afc:: DESTINATION ${AFC_INSTALL_CMAKEDIR})
configure_file(${CMAKE_CURRENT_LIST_DIR}/afcConfig.cmake.in ${afc_generated}/afcConfig.cmake @ONLY)
write_basic_package_version_file(${afc_generated}/afcConfigVersion.cmake
                                 COMPATIBILITY SameMajorVersion)
install(FILES ${afc_generated}/afcConfig.cmake ${afc_generated}/afcConfigVersion.cmake
        DESTINATION ${AFC_INSTALL_CMAKEDIR})

afc_install_pkg_config(afc DESCRIPTION "${PROJECT_DESCRIPTION}"
  CFLAGS -I\${includedir} LIBS -L\${libdir} -lafc LIBS_PRIVATE ${AFC_RUNTIME_LIBRARIES})
if(TARGET afc_static)
  afc_install_pkg_config(afc-static DESCRIPTION "libafc, linked into the host"
    CFLAGS -I\${includedir} LIBS -L\${libdir} \${libdir}/libafc.a ${AFC_RUNTIME_LIBRARIES})
endif()

if(AFC_WITH_FORTRAN)
  file(RELATIVE_PATH afc_modules /${CMAKE_INSTALL_LIBDIR} /${AFC_INSTALL_MODULEDIR})
  afc_install_pkg_config(afc-fortran DESCRIPTION "The Fortran module of libafc" REQUIRES afc
    CFLAGS -I\${libdir}/${afc_modules} LIBS -L\${libdir} -lafc_fortran)
  afc_install_pkg_config(afc-f77 DESCRIPTION "libafc for FORTRAN 77" REQUIRES afc
    CFLAGS -I\${includedir}/afc LIBS -L\${libdir} -lafc_f77)
  afc_install_pkg_config(afc-f77-i8 DESCRIPTION "libafc for FORTRAN 77 with 8-byte INTEGER"
    REQUIRES afc CFLAGS -I\${includedir}/afc LIBS -L\${libdir} -lafc_f77_i8)
endif()

install(FILES LICENSE DESTINATION ${AFC_INSTALL_DOCDIR} RENAME copyright)
install(DIRECTORY docs DESTINATION ${AFC_INSTALL_DOCDIR} OPTIONAL)
install(FILES README.md DESTINATION ${AFC_INSTALL_DOCDIR} OPTIONAL)
