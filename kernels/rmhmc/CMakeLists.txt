gamc_add_plugin(rmhmc rmhmc.c broyden.c LIBRARIES gamc::kernels)
