find_path(FREEFEM_INCLUDE_DIR ff++.hpp PATH_SUFFIXES freefem++)
if(NOT FREEFEM_INCLUDE_DIR OR CMAKE_CROSSCOMPILING)
  return()
endif()

# With the definitions that FreeFEM's own ff-c++ passes.
add_library(afc_freefem MODULE afc.cpp)
target_include_directories(afc_freefem SYSTEM PRIVATE ${FREEFEM_INCLUDE_DIR})
target_compile_definitions(afc_freefem PRIVATE NDEBUG BAMG_LONG_LONG NCHECKPTR)
target_compile_options(afc_freefem PRIVATE -O0)
target_link_libraries(afc_freefem PRIVATE afc::afc)
set_target_properties(afc_freefem PROPERTIES OUTPUT_NAME afc PREFIX "" CXX_STANDARD 14)
