pkg_check_modules(kissfft REQUIRED IMPORTED_TARGET GLOBAL kissfft-float)
target_sources(gamc-hostlib PRIVATE autocovariance.c batches.c cells.c effective.c judge.c pool.c
  print.c ranks.c scores.c streamed.c summarise.c)
target_link_libraries(gamc-hostlib PRIVATE PkgConfig::kissfft)
gamc_add_vector_sources(gamc-hostlib sums_lanes.c)
