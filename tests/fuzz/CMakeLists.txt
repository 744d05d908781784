# fuzz_NAME.c is a libFuzzer target. It becomes a program only in the build that tests/fuzz/run
# makes. Any other build compiles it, so that it is linted and cannot fall behind.

add_library(fuzz-support OBJECT checkpoints.c fuzz.c tables.c)
target_link_libraries(fuzz-support PUBLIC gamc-hostlib gamc::astronomy PkgConfig::jansson)
target_compile_definitions(fuzz-support PUBLIC
  SOURCE_DIR="${PROJECT_SOURCE_DIR}" BUILD_DIR="${PROJECT_BINARY_DIR}")

file(GLOB sources CONFIGURE_DEPENDS fuzz_*.c)
foreach(source IN LISTS sources)
  cmake_path(GET source STEM stem)
  string(REPLACE "_" "-" target "${stem}")
  if(GAMC_SANITIZE MATCHES fuzzer)
    add_executable(${target} "${source}")
    target_link_options(${target} PRIVATE -fsanitize=fuzzer)
    add_dependencies(${target} ${plugins})
  else()
    add_library(${target} OBJECT "${source}")
  endif()
  target_link_libraries(${target} PRIVATE fuzz-support)
endforeach()

target_sources(fuzz-files PRIVATE "${PROJECT_SOURCE_DIR}/plugins/models/stan/source.c")
target_link_libraries(fuzz-files PRIVATE gamc-commands PkgConfig::md PkgConfig::zlib)
add_dependencies(fuzz-files growth)
if(TARGET lotka-volterra)
  target_compile_definitions(fuzz-table PRIVATE WITH_LOTKA_VOLTERRA)
endif()
