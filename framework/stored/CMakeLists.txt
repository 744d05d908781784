target_sources(gamc-hostlib PRIVATE chain_file.c comments.c draws.c gather.c lines.c rebuild.c stored.c)
