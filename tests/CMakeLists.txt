# Nothing here lists a test. They are found by name:
#   <group>/test_NAME.c    a CUnit program        <group>/test_NAME.py   drives other people's tools
#   bench/bench_NAME.c     built, and not run     plugins/**/NAME.c      a plugin for tests
# A NAME.cmake beside a C source is included after it, with ${target} set.

pkg_check_modules(cunit REQUIRED IMPORTED_TARGET cunit)
set(GAMC_TEST_PYTHON "" CACHE FILEPATH "A Python with tests/requirements installed")

set(GAMC_PLUGIN_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}/plugins")
# Nothing here is installed, and some of it needs the build tree's libraries.
set(CMAKE_BUILD_WITH_INSTALL_RPATH OFF)
cmake_path(SET shared_folder NORMALIZE "${PROJECT_SOURCE_DIR}/../shared")

file(GLOB support_sources CONFIGURE_DEPENDS support/*.c)
add_library(test-support STATIC ${support_sources})
target_include_directories(test-support PUBLIC .)
target_link_libraries(test-support PUBLIC gamc-battery gamc::kernels gamc::astronomy PkgConfig::cunit PkgConfig::jansson)
target_compile_definitions(test-support PUBLIC
  SOURCE_DIR="${PROJECT_SOURCE_DIR}" BUILD_DIR="${PROJECT_BINARY_DIR}" SHARED_DIR="${shared_folder}")

# tests/run installs ArviZ 1.x there. A test that imports any_arviz is run with each.
cmake_path(SET arviz_1_folder NORMALIZE "${GAMC_TEST_PYTHON}/../../arviz-1")

# C++'s library comes too, or the sanitizer could not pass on an exception of Python's extensions.
set(preloaded "")
if(GAMC_SANITIZE MATCHES "address|thread")
  string(SUBSTRING "${CMAKE_MATCH_0}" 0 1 initial)
  execute_process(COMMAND "${CMAKE_C_COMPILER}" -print-file-name=lib${initial}san.so
    OUTPUT_VARIABLE runtime OUTPUT_STRIP_TRAILING_WHITESPACE)
  set(preloaded "${runtime} libstdc++.so.6")
endif()
set(python_with_gamc "${CMAKE_CURRENT_BINARY_DIR}/with-gamc")
configure_file(support/with-gamc.in "${python_with_gamc}" @ONLY)

function(add_python_test name source arviz_major more_paths)
  set(support "${CMAKE_CURRENT_SOURCE_DIR}/support")
  set(python "${GAMC_TEST_PYTHON}" -B)
  if(name MATCHES "^(compatibility-)?python")
    set(python "${python_with_gamc}")
  endif()
  add_test(NAME ${name} COMMAND ${python} "${support}/run_test.py" "${source}")
  set_property(TEST ${name} PROPERTY ENVIRONMENT
    "GAMC_BUILD_DIR=${PROJECT_BINARY_DIR}" "GAMC_SHARED_DIR=${shared_folder}"
    "GAMC_ARVIZ_MAJOR=${arviz_major}" "PYTHONPATH=${support}${more_paths}")
endfunction()

macro(include_companion source)
  string(REGEX REPLACE "\\.c$" ".cmake" companion "${source}")
  include("${companion}" OPTIONAL)
endmacro()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS plugins/*.c)
foreach(source IN LISTS sources)
  cmake_path(GET source STEM target)
  gamc_add_plugin(${target} "${source}")
  include_companion("${source}")
endforeach()

# The manual's examples are plugins for the tests too.
gamc_add_plugin(growth "${PROJECT_SOURCE_DIR}/docs/examples/growth.c")
if(TARGET gamc::cvodes)
  gamc_add_plugin(dosing "${PROJECT_SOURCE_DIR}/docs/examples/dosing.c" LIBRARIES gamc::cvodes)
endif()

file(GLOB sources CONFIGURE_DEPENDS */test_*.c */test_*.py bench/bench_*.c)
foreach(source IN LISTS sources)
  cmake_path(GET source STEM stem)
  cmake_path(GET source PARENT_PATH folder)
  cmake_path(GET folder FILENAME group)
  string(REGEX REPLACE "^(test|bench)_" "${group}-" target "${stem}")
  if(source MATCHES "\\.py$")
    if(NOT GAMC_TEST_PYTHON)
      continue()
    endif()
    add_python_test(${target} "${source}" 0 "")
    file(STRINGS "${source}" imports_arviz REGEX "^from any_arviz import")
    if(imports_arviz)
      add_python_test(${target}-1.x "${source}" 1 ":${arviz_1_folder}")
      list(APPEND target ${target}-1.x)
    endif()
  else()
    add_executable(${target} "${source}")
    target_link_libraries(${target} PRIVATE test-support)
    if(stem MATCHES "^test_")
      add_test(NAME ${target} COMMAND ${target})
    endif()
  endif()
  if(stem MATCHES "^test_")
    set_tests_properties(${target} PROPERTIES LABELS ${group} SKIP_RETURN_CODE 77 TIMEOUT 1800)
  endif()
  if(source MATCHES "\\.c$")
    include_companion("${source}")
  endif()
endforeach()

# The longest start first, so that no core waits for them at the end.
set_tests_properties(conformance-bundled cli-manual cli-resume statistical-battery PROPERTIES COST 1000)

add_subdirectory(fuzz)
