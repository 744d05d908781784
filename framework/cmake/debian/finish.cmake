# CPack runs this on the installed tree, before it packs it.
if(NOT CPACK_GENERATOR STREQUAL "DEB")
  return()
endif()
set(top "${CPACK_TEMPORARY_DIRECTORY}/usr")

set(readable PERMISSIONS OWNER_READ OWNER_WRITE GROUP_READ WORLD_READ)
file(MAKE_DIRECTORY "${top}/share/lintian/overrides")
file(COPY_FILE "${CMAKE_CURRENT_LIST_DIR}/lintian-overrides" "${top}/share/lintian/overrides/gamc")
file(CHMOD "${top}/share/lintian/overrides/gamc" ${readable})
file(CHMOD "${top}/share/lintian" "${top}/share/lintian/overrides"
  PERMISSIONS ${CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS})

set(ENV{LC_ALL} C)
string(TIMESTAMP date "%a, %d %b %Y %H:%M:%S +0000" UTC)
file(WRITE "${top}/share/doc/gamc/changelog" "gamc (${CPACK_PACKAGE_VERSION}) unstable; urgency=medium

  * Release ${CPACK_PACKAGE_VERSION}. docs/reference/compatibility.md says what stays from
    one release to the next.

 -- ${CPACK_PACKAGE_CONTACT}  ${date}
")
# A cross build has no man page.
file(GLOB texts "${top}/share/doc/gamc/changelog" "${top}/share/man/man1/*.1")
file(CHMOD ${texts} ${readable})
execute_process(COMMAND gzip -9n ${texts} COMMAND_ERROR_IS_FATAL ANY)

# Open MPI's flags name its own folder. On Debian the loader finds the library without that.
if(EXISTS "${top}/libexec/gamc-mpi.so")
  file(RPATH_REMOVE FILE "${top}/libexec/gamc-mpi.so")
endif()
