# Built by tests/benchmarks/run alone: the baseline is tuned to the machine that compiles it.
add_executable(benchmark EXCLUDE_FROM_ALL main.cpp bandwidth.cpp baseline.cpp gmsh_mesh.cpp
               kernels.cpp overheads.cpp rotation.cpp unstructured.cpp workload.cpp)
target_link_libraries(benchmark PRIVATE afc_test_support)
find_package(OpenMP QUIET COMPONENTS CXX)
if(OpenMP_CXX_FOUND)
  target_link_libraries(benchmark PRIVATE OpenMP::OpenMP_CXX)
endif()
if(NOT CMAKE_CROSSCOMPILING)
  set_source_files_properties(baseline.cpp PROPERTIES COMPILE_OPTIONS "-O3;-march=native")
endif()
