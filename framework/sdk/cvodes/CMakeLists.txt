# The part of the SDK that needs SUNDIALS. Debian ships no pkg-config file for it, and its CMake
# package asks for MPI, so the libraries are found by name.
option(GAMC_SUNDIALS "Use SUNDIALS CVODES where it is installed" ON)
find_path(CVODES_INCLUDE_DIR sundials/sundials_context.h) # from version 6 on
find_library(CVODES_LIBRARY sundials_cvodes)
find_library(SUNDIALS_CORE_LIBRARY sundials_core) # from version 7 on

if(NOT (GAMC_SUNDIALS AND CVODES_INCLUDE_DIR AND CVODES_LIBRARY))
  message(STATUS "Left out, as SUNDIALS 6 or later (libsundials-dev) is absent or turned off: "
                 "gamc::cvodes, and lotka-volterra's solvers adams and bdf")
  return()
endif()

add_library(gamc-cvodes STATIC cvodes.c)
add_library(gamc::cvodes ALIAS gamc-cvodes)
target_include_directories(gamc-cvodes SYSTEM PRIVATE "${CVODES_INCLUDE_DIR}")
target_include_directories(gamc-cvodes PRIVATE ../..)
target_compile_definitions(gamc-cvodes INTERFACE GAMC_HAS_CVODES)
target_link_libraries(gamc-cvodes PUBLIC gamc::sdk)
gamc_link_for_plugins(gamc-cvodes "${CVODES_LIBRARY}")
if(SUNDIALS_CORE_LIBRARY)
  gamc_link_for_plugins(gamc-cvodes "${SUNDIALS_CORE_LIBRARY}")
endif()
