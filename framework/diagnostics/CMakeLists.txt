pkg_check_modules(kissfft REQUIRED IMPORTED_TARGET GLOBAL kissfft-float)
target_sources(gamc-hostlib PRIVATE autocovariance.c effective.c judge.c pool.c print.c ranks.c scores.c summarise.c)
target_link_libraries(gamc-hostlib PRIVATE PkgConfig::kissfft)
gamc_add_vector_sources(gamc-hostlib sums_lanes.c)
