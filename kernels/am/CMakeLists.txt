gamc_add_plugin(am am.c)
