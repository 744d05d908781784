include("${PROJECT_SOURCE_DIR}/tests/unit/test_kepler.cmake")
