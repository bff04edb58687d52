find_package(Cmocka REQUIRED)
afc_add_subdirectories()
