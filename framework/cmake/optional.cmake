# gamc_try_optional(RESULT GIVES TEXT NEEDS TEXT FOUND BOOLEAN SOURCES FILE...
#                   [INCLUDE_DIRECTORIES FOLDER...] [LIBRARIES LIBRARY...])
#
# Whether our SOURCES compile and link against an optional library. Where they do not, a note says
# what is left out and why. That a library is FOUND is not enough: its headers may need others, or
# be of another release than its shared object.
function(gamc_try_optional result)
  cmake_parse_arguments(PARSE_ARGV 1 part "" "GIVES;NEEDS;FOUND"
    "SOURCES;INCLUDE_DIRECTORIES;LIBRARIES")
  set(${result} FALSE PARENT_SCOPE)
  if(NOT part_FOUND)
    message(NOTICE "Left out: ${part_GIVES}. It needs ${part_NEEDS}.")
    return()
  endif()

  # Only a success is remembered, so that a library is taken up once it is mended.
  string(SHA1 attempt "${ARGN}")
  if(NOT attempt STREQUAL GAMC_PASSED_${result})
    set(folder "${PROJECT_BINARY_DIR}/optional/${result}")
    gamc_link_with_sdk_absent("${folder}" works "${part_SOURCES}" "${part_INCLUDE_DIRECTORIES}"
      "${part_LIBRARIES}")
    if(NOT works)
      message(NOTICE "Left out: ${part_GIVES}. It needs ${part_NEEDS}, which is there but does not "
                     "compile and link: see ${folder}/log.txt.")
      return()
    endif()
    set(GAMC_PASSED_${result} "${attempt}" CACHE INTERNAL "")
  endif()
  set(${result} TRUE PARENT_SCOPE)
endfunction()

# The SDK is not built yet. So the linker only warns of unresolved names, and all must be ours.
function(gamc_link_with_sdk_absent folder result sources include_directories libraries)
  file(WRITE "${folder}/main.c" "int main(void) { return 0; }\n")
  list(TRANSFORM sources PREPEND "${CMAKE_CURRENT_SOURCE_DIR}/")
  set(framework "${PROJECT_SOURCE_DIR}/framework")
  list(APPEND include_directories "${framework}" "${framework}/include" "${framework}/sdk/include")
  set(locale "$ENV{LC_ALL}")
  set(ENV{LC_ALL} C)
  try_compile(gamc_linked "${folder}" SOURCES "${folder}/main.c" ${sources}
    CMAKE_FLAGS "-DINCLUDE_DIRECTORIES=${include_directories}"
    COMPILE_DEFINITIONS -D_GNU_SOURCE -fPIC
    LINK_OPTIONS -Wl,--warn-unresolved-symbols LINK_LIBRARIES ${libraries} m
    OUTPUT_VARIABLE log)
  set(ENV{LC_ALL} "${locale}")
  file(WRITE "${folder}/log.txt" "${log}")

  string(REGEX MATCHALL "undefined (reference to|symbol:) [`']?[A-Za-z0-9_]+" unresolved "${log}")
  list(FILTER unresolved EXCLUDE REGEX "[ `']gamc_")
  if(gamc_linked AND NOT unresolved)
    set(${result} TRUE PARENT_SCOPE)
  else()
    set(${result} FALSE PARENT_SCOPE)
  endif()
  unset(gamc_linked CACHE)
endfunction()
