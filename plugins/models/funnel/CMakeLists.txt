gamc_add_plugin(funnel funnel.c)
