gamc_add_plugin(smmala smmala.c LIBRARIES gamc::kernels)
