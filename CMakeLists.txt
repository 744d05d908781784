cmake_minimum_required(VERSION 3.22)
project(gamc VERSION 1.1.0 LANGUAGES C)

option(GAMC_TESTS "Build the tests and benchmarks" OFF)
option(GAMC_WERROR "Treat warnings as errors" OFF)
set(GAMC_SANITIZE "" CACHE STRING "Sanitizers, as for -fsanitize=")

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

include(framework/cmake/compiler.cmake)
include(framework/cmake/dependencies.cmake)
include(framework/cmake/optional.cmake)
include(framework/cmake/gamc-plugin.cmake)
include(framework/cmake/vector.cmake)

add_subdirectory(framework)

# All that follows may use framework/support. A plugin holds only the parts that it calls.
link_libraries(gamc::support)
add_subdirectory(plugins/astronomy)

# Every folder that holds a CMakeLists.txt is a plugin, but for kernels/shared.
set(GAMC_PLUGIN_DIRECTORY "${PROJECT_BINARY_DIR}/lib/gamc")
file(GLOB plugin_lists CONFIGURE_DEPENDS kernels/*/CMakeLists.txt plugins/*/*/CMakeLists.txt)
foreach(plugin_list IN LISTS plugin_lists)
  cmake_path(GET plugin_list PARENT_PATH plugin_folder)
  add_subdirectory("${plugin_folder}")
endforeach()

# All that users run, without the tests.
get_property(plugins GLOBAL PROPERTY GAMC_PLUGINS)
add_custom_target(product)
add_dependencies(product gamc-host ${plugins})
include(framework/cmake/generated.cmake)
include(framework/cmake/install.cmake)
include(framework/cmake/package.cmake)

if(GAMC_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
