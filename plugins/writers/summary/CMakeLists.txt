gamc_add_plugin(summary summary.c)
