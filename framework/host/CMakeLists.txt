# The host library. Its headers, such as "host/chain/chain.h", are for the programs and the tests.
pkg_check_modules(kissfft REQUIRED IMPORTED_TARGET GLOBAL kissfft-float)

add_library(gamc-hostlib STATIC)
gamc_add_folders(gamc-hostlib . EXCLUDE "/cluster/mpi\\.c$")
target_include_directories(gamc-hostlib PRIVATE ${RANDOM123_INCLUDE_DIR})
target_compile_definitions(gamc-hostlib PUBLIC GAMC_VERSION="${PROJECT_VERSION}")
target_link_libraries(gamc-hostlib
  PUBLIC gamc::support PkgConfig::yaml Threads::Threads ${CMAKE_DL_LIBS}
  PRIVATE gamc-digest PkgConfig::xxhash PkgConfig::jansson PkgConfig::kissfft)

# libgamc.so. gamc-host has the same code in itself: the loader could not follow a relative path to
# the library in a chroot that has no /proc. The linker takes from the archive what the API calls.
set(soversion 1)
set(symbols "${CMAKE_CURRENT_SOURCE_DIR}/api/libgamc.map")
file(GLOB api_sources CONFIGURE_DEPENDS api/*.c)
add_library(gamc-library SHARED ${api_sources})
target_link_libraries(gamc-library PUBLIC gamc::abi PRIVATE gamc-hostlib)
target_link_options(gamc-library PRIVATE "LINKER:--version-script=${symbols}")
if(NOT GAMC_SANITIZE)
  target_link_options(gamc-library PRIVATE LINKER:--no-undefined)
endif()
set_target_properties(gamc-library PROPERTIES
  OUTPUT_NAME gamc SOVERSION ${soversion} VERSION ${PROJECT_VERSION} LINK_DEPENDS "${symbols}"
  LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")
target_compile_definitions(gamc-hostlib PUBLIC GAMC_SONAME="libgamc.so.${soversion}")

# By this digest a checkpoint tells whether the bundled plugins have changed.
set(digest_script "${PROJECT_SOURCE_DIR}/framework/cmake/digest.cmake")
file(GLOB_RECURSE bundled_sources CONFIGURE_DEPENDS
  "${PROJECT_SOURCE_DIR}/kernels/*.[ch]" "${PROJECT_SOURCE_DIR}/plugins/*.[ch]"
  "${PROJECT_SOURCE_DIR}/framework/sdk/*.[ch]" "${PROJECT_SOURCE_DIR}/framework/support/*.[ch]")
add_custom_command(OUTPUT digest.c
  COMMAND "${CMAKE_COMMAND}" -P "${digest_script}" ${bundled_sources}
  DEPENDS "${digest_script}" ${bundled_sources}
  COMMENT "Taking a digest of the bundled plugins' sources" VERBATIM)
add_library(gamc-digest STATIC digest.c)

add_subdirectory(cluster)
