gamc_add_plugin(mala mala.c LIBRARIES gamc::kernels)
