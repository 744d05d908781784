gamc_add_plugin(ram ram.c)
