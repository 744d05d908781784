target_link_libraries(${target} PRIVATE gamc::astronomy)
target_sources(${target} PRIVATE "${PROJECT_SOURCE_DIR}/plugins/models/radial-velocity/options.c")
