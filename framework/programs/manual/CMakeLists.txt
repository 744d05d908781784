# gamc-manual lies in libexec to find the plugins as gamc-host does. It is not installed.
add_executable(gamc-manual completion.c main.c man.c reference.c)
target_link_libraries(gamc-manual PRIVATE gamc-commands)
set_target_properties(gamc-manual PROPERTIES
  RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/libexec")
