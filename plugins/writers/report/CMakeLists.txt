gamc_add_plugin(report report.c choose.c draws.c page.c table.c fit.c chains.c corner.c sampler.c facts.c)
