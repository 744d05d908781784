# gamc_add_plugin(NAME SOURCE... [LIBRARIES LIBRARY...])
#
# Builds NAME.so, as the target NAME, with the SDK linked in and nothing exported but the
# descriptor. It goes to GAMC_PLUGIN_DIRECTORY where that is set.
function(gamc_add_plugin name)
  cmake_parse_arguments(PARSE_ARGV 1 plugin "" "" LIBRARIES)
  add_library(${name} MODULE ${plugin_UNPARSED_ARGUMENTS})
  target_link_libraries(${name} PRIVATE gamc::sdk ${plugin_LIBRARIES})
  target_link_options(${name} PRIVATE LINKER:--as-needed LINKER:--exclude-libs,ALL)
  # Clang leaves a sanitizer's symbols to the program.
  if(NOT GAMC_SANITIZE)
    target_link_options(${name} PRIVATE LINKER:--no-undefined)
  endif()
  set_target_properties(${name} PROPERTIES
    PREFIX "" C_VISIBILITY_PRESET hidden CXX_VISIBILITY_PRESET hidden)
  if(GAMC_PLUGIN_DIRECTORY)
    set_target_properties(${name} PROPERTIES LIBRARY_OUTPUT_DIRECTORY "${GAMC_PLUGIN_DIRECTORY}")
  endif()
  set_property(GLOBAL APPEND PROPERTY GAMC_PLUGINS ${name})
endfunction()
