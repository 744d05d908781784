gamc_add_plugin(am am.c LIBRARIES gamc::kernels)
