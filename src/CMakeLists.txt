# Files named *.simd.cpp hold row kernels, and are compiled once for each instruction set.
file(GLOB_RECURSE plain_sources CONFIGURE_DEPENDS *.cpp)
file(GLOB_RECURSE kernel_sources CONFIGURE_DEPENDS *.simd.cpp)
list(FILTER plain_sources EXCLUDE REGEX "\\.simd\\.cpp$")

add_library(afc_settings INTERFACE)
target_include_directories(afc_settings INTERFACE . ${PROJECT_SOURCE_DIR}/include)
# Without contraction f_ji = -f_ij holds exactly, and all instruction sets give the same bits.
target_compile_options(afc_settings INTERFACE -ffp-contract=off -fno-fast-math -fno-math-errno)

set(dependencies)
if(AFC_WITH_OPENMP)
  find_package(OpenMP REQUIRED COMPONENTS CXX)
  list(APPEND dependencies OpenMP::OpenMP_CXX)
endif()
if(AFC_WITH_UMFPACK)
  find_path(UMFPACK_INCLUDE_DIR umfpack.h PATH_SUFFIXES suitesparse REQUIRED)
  find_library(UMFPACK_LIBRARY umfpack REQUIRED)
  target_include_directories(afc_settings SYSTEM INTERFACE ${UMFPACK_INCLUDE_DIR})
  target_compile_definitions(afc_settings INTERFACE AFC_WITH_UMFPACK)
  list(APPEND dependencies ${UMFPACK_LIBRARY})
endif()

set(objects)
macro(add_objects name)
  add_library(${name} OBJECT ${ARGN})
  target_link_libraries(${name} PRIVATE afc_settings ${dependencies})
  set_target_properties(${name} PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden
                                           VISIBILITY_INLINES_HIDDEN ON)
  list(APPEND objects $<TARGET_OBJECTS:${name}>)
endmacro()
macro(add_kernels isa)
  if(kernel_sources)
    add_objects(afc_${isa} ${kernel_sources})
    target_compile_definitions(afc_${isa} PRIVATE AFC_ISA=${isa})
    # Always optimised: an inline function left out of line could carry wide instructions into
    # code that runs on any processor. For the same reason the baseline is linked first.
    target_compile_options(afc_${isa} PRIVATE -O2 ${ARGN})
  endif()
endmacro()

add_objects(afc_plain ${plain_sources})
add_kernels(baseline)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  add_kernels(avx2 -mavx2)
  add_kernels(avx512 -mavx512f -mavx512dq -mavx512vl)
endif()

add_library(afc SHARED ${objects})
add_library(afc::afc ALIAS afc)
target_include_directories(afc PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_link_libraries(afc PRIVATE ${dependencies})
target_link_options(afc PRIVATE LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/afc.map)
set_target_properties(afc PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
