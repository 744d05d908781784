gamc_add_plugin(dram dram.c LIBRARIES gamc::kernels)
