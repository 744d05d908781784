gamc_add_plugin(power power.c)
