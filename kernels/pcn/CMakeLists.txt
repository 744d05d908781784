gamc_add_plugin(pcn pcn.c moves.c warmup.c fit.c em.c grow.c polish.c tails.c sample.c mixture.c
  LIBRARIES PkgConfig::openblas PkgConfig::sleef)
gamc_add_vector_sources(pcn mixture_lanes.c)
