gamc_add_plugin(exponential exponential.c)
