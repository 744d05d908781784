gamc_add_plugin(report report.c page.c table.c fit.c chains.c corner.c sampler.c)
