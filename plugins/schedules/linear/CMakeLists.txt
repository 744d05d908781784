gamc_add_plugin(linear linear.c)
