target_compile_definitions(${target} PRIVATE TEST_PYTHON="${GAMC_TEST_PYTHON}"
  ARVIZ_1_FOLDER="${arviz_1_folder}")
