# `cpack` in the build folder makes a Debian package and a tarball of the installed tree.

set(CPACK_GENERATOR DEB TGZ)
set(CPACK_SOURCE_GENERATOR "")
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_FILE_NAME "gamc-${PROJECT_VERSION}-linux-${CMAKE_SYSTEM_PROCESSOR}")
set(CPACK_PACKAGE_CONTACT "The gamc developers" CACHE STRING "The package's maintainer")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "Markov chain Monte Carlo, composed from plugins")
set(CPACK_PACKAGE_DESCRIPTION
"gamc-host loads models, samplers and writers as shared objects, and composes
them from YAML. It fits planets to radial velocities, runs models written in
C or Stan, and compares samplers.

The package holds the program, its library libgamc, its plugins, the SDK for
writing more, example pipelines and the manual.")

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
# Depends is worked out from what the program and the plugins link. The SDK also offers LAPACKE.
set(CPACK_DEBIAN_PACKAGE_DEPENDS liblapacke)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# debian/ has what Debian's policy asks for beyond the installed tree.
set(CPACK_PRE_BUILD_SCRIPTS "${CMAKE_CURRENT_LIST_DIR}/debian/finish.cmake")
get_target_property(soversion gamc-library SOVERSION)
file(CONFIGURE OUTPUT debian/shlibs CONTENT "libgamc ${soversion} gamc (>= ${PROJECT_VERSION})\n")
file(CONFIGURE OUTPUT debian/triggers CONTENT "activate-noawait ldconfig\n")
# The last two do not exist. To name them keeps CPack from adding scripts that call ldconfig.
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA shlibs triggers postinst postrm)
list(TRANSFORM CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA PREPEND "${PROJECT_BINARY_DIR}/debian/")
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
# These are loaded only for a FITS file, and for a PDF.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libcfitsio10 | libcfitsio10t64 | libcfitsio9, librsvg2-2")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "gcc | c-compiler, libc6-dev, cmake, make, openmpi-bin")
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
  OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)

include(CPack)
