target_link_libraries(${target} PRIVATE gamc::astronomy)
set(plugin "${PROJECT_SOURCE_DIR}/plugins/models/radial-velocity")
target_sources(${target} PRIVATE "${plugin}/options.c" "${plugin}/read_activity.c"
                                 "${plugin}/read_indicators.c" "${plugin}/read_planets.c"
                                 "${plugin}/read_system.c")
