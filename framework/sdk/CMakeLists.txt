# A source named *_lanes.c is compiled once for each instruction set.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
set(vector_sources ${sources})
list(FILTER sources EXCLUDE REGEX "_lanes\\.c$")
list(FILTER vector_sources INCLUDE REGEX "_lanes\\.c$")

add_library(gamc-sdk STATIC ${sources})
add_library(gamc::sdk ALIAS gamc-sdk)
target_include_directories(gamc-sdk PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_link_libraries(gamc-sdk
  PUBLIC gamc::abi m
  PRIVATE PkgConfig::lapacke PkgConfig::openblas PkgConfig::jansson PkgConfig::md PkgConfig::sleef)
if(vector_sources)
  gamc_add_vector_sources(gamc-sdk ${vector_sources})
endif()
