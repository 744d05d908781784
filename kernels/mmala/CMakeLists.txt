gamc_add_plugin(mmala mmala.c LIBRARIES gamc::kernels)
