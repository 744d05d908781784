# fuzz_NAME.c is a libFuzzer target. It becomes a program only in the build that tests/fuzz/run
# makes. Any other build compiles it, so that it is linted and cannot fall behind.

add_library(fuzz-support OBJECT fuzz.c)
target_link_libraries(fuzz-support PUBLIC gamc-hostlib PkgConfig::jansson)
target_compile_definitions(fuzz-support PRIVATE BUILD_DIR="${PROJECT_BINARY_DIR}")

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

target_compile_definitions(fuzz-checkpoint PRIVATE SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(fuzz-table PRIVATE gamc::astronomy)
if(TARGET lotka-volterra)
  target_compile_definitions(fuzz-table PRIVATE WITH_LOTKA_VOLTERRA)
endif()
