add_executable(adaptive adaptive.cpp mesh.cpp ring.cpp)
target_link_libraries(adaptive PRIVATE afc::cxx)
