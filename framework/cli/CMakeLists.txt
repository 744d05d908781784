# commands/NAME.c defines gamc_command_NAME. A NAME.cmake beside it is included, to add what that
# command needs to gamc-host.
file(GLOB sources CONFIGURE_DEPENDS *.c)
file(GLOB commands CONFIGURE_DEPENDS commands/*.c)
add_executable(gamc-host ${sources} ${commands})
target_link_libraries(gamc-host PRIVATE gamc-hostlib)
set_target_properties(gamc-host PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")

set(command_list "")
foreach(command IN LISTS commands)
  cmake_path(GET command STEM name)
  string(APPEND command_list "COMMAND(${name})")
  include("commands/${name}.cmake" OPTIONAL)
endforeach()
set_source_files_properties(main.c PROPERTIES COMPILE_DEFINITIONS "COMMAND_LIST=${command_list}")
