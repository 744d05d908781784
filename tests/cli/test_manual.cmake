target_compile_definitions(${target} PRIVATE TEST_PYTHON="${GAMC_TEST_PYTHON}")
