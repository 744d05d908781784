# The part of the SDK that needs SUNDIALS. Debian ships no pkg-config file for it, and its CMake
# package asks for MPI even where CVODES has no use for it, so the libraries are found by name.
option(GAMC_SUNDIALS "Use SUNDIALS CVODES where it is installed" ON)
find_path(CVODES_INCLUDE_DIR sundials/sundials_context.h) # from version 6 on
find_library(CVODES_LIBRARY sundials_cvodes)
find_library(SUNDIALS_CORE_LIBRARY sundials_core) # from version 7 on

set(found FALSE)
if(GAMC_SUNDIALS AND CVODES_INCLUDE_DIR AND CVODES_LIBRARY)
  set(found TRUE)
endif()
set(folders "${CVODES_INCLUDE_DIR}")
set(libraries "${CVODES_LIBRARY}")

# From version 7 on, a SUNDIALS that was built with MPI includes mpi.h everywhere, and its null
# communicator is a symbol of MPI's. MPI is linked for that, and is never started.
set(configuration "${CVODES_INCLUDE_DIR}/sundials/sundials_config.h")
if(SUNDIALS_CORE_LIBRARY AND EXISTS "${configuration}")
  list(APPEND libraries "${SUNDIALS_CORE_LIBRARY}")
  file(STRINGS "${configuration}" uses_mpi REGEX "^#define SUNDIALS_MPI_ENABLED 1")
  if(uses_mpi)
    pkg_search_module(sundials_mpi QUIET mpi-c ompi-c mpich)
    list(APPEND folders ${sundials_mpi_INCLUDE_DIRS})
    list(APPEND libraries ${sundials_mpi_LINK_LIBRARIES})
  endif()
endif()

gamc_try_optional(cvodes GIVES "gamc::cvodes, and lotka-volterra's solvers adams and bdf"
  NEEDS "SUNDIALS 6 or later (libsundials-dev)" FOUND ${found}
  SOURCES cvodes.c INCLUDE_DIRECTORIES ${folders} LIBRARIES ${libraries})
if(NOT cvodes)
  return()
endif()

add_library(gamc-cvodes STATIC cvodes.c)
add_library(gamc::cvodes ALIAS gamc-cvodes)
target_include_directories(gamc-cvodes SYSTEM PRIVATE ${folders})
target_include_directories(gamc-cvodes PRIVATE ../..)
target_compile_definitions(gamc-cvodes INTERFACE GAMC_HAS_CVODES)
target_link_libraries(gamc-cvodes PUBLIC gamc::sdk)
gamc_link_for_plugins(gamc-cvodes ${libraries})
