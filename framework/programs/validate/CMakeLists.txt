# Targets with known moments, on which the program and the tests try a kernel.
add_library(gamc-battery STATIC)
gamc_add_folders(gamc-battery battery)
target_link_libraries(gamc-battery PUBLIC gamc-hostlib)

# The program behind `gamc-host validate`. It is apart so that gamc-host need not load CUnit and libelf.
pkg_check_modules(cunit REQUIRED IMPORTED_TARGET cunit)
pkg_check_modules(elf REQUIRED IMPORTED_TARGET libelf)
file(GLOB sources CONFIGURE_DEPENDS *.c)
add_executable(gamc-validate ${sources})
target_link_libraries(gamc-validate PRIVATE gamc-battery PkgConfig::cunit PkgConfig::elf)
set_target_properties(gamc-validate PROPERTIES
  RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/libexec")
