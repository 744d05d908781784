target_sources(gamc-hostlib PRIVATE checkpoint.c files.c identity.c record.c snapshot.c)

file(GLOB_RECURSE bundled_sources CONFIGURE_DEPENDS
  "${PROJECT_SOURCE_DIR}/kernels/*.[ch]" "${PROJECT_SOURCE_DIR}/plugins/*.[ch]"
  "${PROJECT_SOURCE_DIR}/framework/sdk/*.[ch]" "${PROJECT_SOURCE_DIR}/framework/cvodes/*.[ch]")
add_custom_command(OUTPUT digest.c
  COMMAND "${CMAKE_COMMAND}" -P "${CMAKE_CURRENT_SOURCE_DIR}/digest.cmake" ${bundled_sources}
  DEPENDS digest.cmake ${bundled_sources} COMMENT "Taking a digest of the bundled plugins' sources"
  VERBATIM)
add_library(gamc-digest STATIC digest.c)
target_link_libraries(gamc-hostlib PRIVATE gamc-digest)
