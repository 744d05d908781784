gamc_add_plugin(quadratic quadratic.c)
