set(folder "${PROJECT_SOURCE_DIR}/plugins/models/radial-velocity")
target_sources(${target} PRIVATE "${folder}/kepler.c")
target_include_directories(${target} PRIVATE "${folder}")
gamc_add_vector_sources(${target} "${folder}/kepler_lanes.c")
