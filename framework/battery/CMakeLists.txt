target_sources(gamc-hostlib PRIVATE battery.c moments.c targets.c)
