# The program behind `gamc-host validate`. It is apart so that gamc-host need not load CUnit.
pkg_check_modules(cunit REQUIRED IMPORTED_TARGET cunit)
file(GLOB sources CONFIGURE_DEPENDS *.c)
add_executable(gamc-validate ${sources})
target_link_libraries(gamc-validate PRIVATE gamc-hostlib PkgConfig::cunit)
set_target_properties(gamc-validate PROPERTIES
  RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/libexec")
