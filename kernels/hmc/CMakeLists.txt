gamc_add_plugin(hmc hmc.c LIBRARIES gamc::kernels)
