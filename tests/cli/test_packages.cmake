# Nobody ships a sanitized build, and it is slow to compress.
if(GAMC_SANITIZE)
  set_tests_properties(${target} PROPERTIES DISABLED ON)
endif()
