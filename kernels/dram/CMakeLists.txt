gamc_add_plugin(dram dram.c)
