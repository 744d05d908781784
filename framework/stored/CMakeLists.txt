target_sources(gamc-hostlib PRIVATE chain_file.c comments.c draws.c gather.c rebuild.c stored.c)
