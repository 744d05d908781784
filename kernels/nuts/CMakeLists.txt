gamc_add_plugin(nuts nuts.c span.c LIBRARIES gamc::kernels)
