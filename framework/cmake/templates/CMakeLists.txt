# What `gamc-host new` copies, from share/gamc/templates beside its bin folder.
file(GLOB templates RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" CONFIGURE_DEPENDS project.cmake */*)
foreach(template IN LISTS templates)
  configure_file(${template} "${PROJECT_BINARY_DIR}/share/gamc/templates/${template}" COPYONLY)
endforeach()
