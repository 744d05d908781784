gamc_add_plugin(ram ram.c LIBRARIES gamc::kernels)
