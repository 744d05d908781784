target_sources(gamc-hostlib PRIVATE checkpoint.c files.c identity.c record.c snapshot.c)
