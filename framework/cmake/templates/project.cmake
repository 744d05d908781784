cmake_minimum_required(VERSION 3.22)
project(@NAME@ LANGUAGES C)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE RelWithDebInfo)
endif()

# gamc is also found through gamc-host on the PATH, or through -DCMAKE_PREFIX_PATH.
find_package(gamc REQUIRED HINTS [[@PREFIX@]])
gamc_add_plugin(@NAME@ @NAME@.c)
