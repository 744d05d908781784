# What is made from the declared commands and options: the man page, bash completion, the JSON Schema
# and the option reference. That runs what was built, so a cross build goes without them.
if(CMAKE_CROSSCOMPILING)
  message(STATUS "Left out of a cross build: the man page, bash completion and the JSON Schema")
  return()
endif()

get_property(bundled_plugins GLOBAL PROPERTY GAMC_PLUGINS)
set(templates "${PROJECT_SOURCE_DIR}/framework/programs/manual")
set(bundled_only "${CMAKE_COMMAND}" -E env --unset=GAMC_PLUGIN_PATH)

function(fill_template template name)
  set(output "${PROJECT_BINARY_DIR}/${name}")
  cmake_path(GET output PARENT_PATH folder)
  add_custom_command(OUTPUT "${output}"
    COMMAND "${CMAKE_COMMAND}" -E make_directory "${folder}"
    COMMAND ${bundled_only} $<TARGET_FILE:gamc-manual> "${template}" "${output}"
    DEPENDS gamc-manual "${template}" ${ARGN} VERBATIM)
  set(generated ${generated} "${output}" PARENT_SCOPE)
endfunction()

set(generated share/gamc/pipeline.schema.json)
add_custom_command(OUTPUT ${generated}
  COMMAND ${bundled_only} $<TARGET_FILE:gamc-host> schema > ${generated}
  DEPENDS gamc-host ${bundled_plugins} VERBATIM)
configure_file("${templates}/gamc-host.1.in" gamc-host.1.in @ONLY)
fill_template("${PROJECT_BINARY_DIR}/gamc-host.1.in" share/man/man1/gamc-host.1)
fill_template("${templates}/completion.bash" share/bash-completion/completions/gamc-host)
fill_template("${templates}/options.md.in" options.md ${bundled_plugins})
add_custom_target(gamc-generated ALL DEPENDS ${generated})
add_dependencies(product gamc-generated)

add_custom_target(reference
  COMMAND "${CMAKE_COMMAND}" -E copy options.md "${PROJECT_SOURCE_DIR}/docs/reference" VERBATIM)
add_dependencies(reference gamc-generated)
