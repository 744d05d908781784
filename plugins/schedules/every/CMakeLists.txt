gamc_add_plugin(every every.c)
