# The sanitizers read /proc.
if(GAMC_SANITIZE)
  set_tests_properties(${target} PROPERTIES DISABLED ON)
endif()
