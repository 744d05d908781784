gamc_add_plugin(cosine cosine.c)
