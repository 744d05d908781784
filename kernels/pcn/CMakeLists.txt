gamc_add_plugin(pcn pcn.c moves.c warmup.c fit.c em.c grow.c polish.c tails.c sample.c
  LIBRARIES gamc::kernels PkgConfig::openblas PkgConfig::sleef)
