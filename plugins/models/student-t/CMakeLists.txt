gamc_add_plugin(student-t student_t.c)
gamc_add_vector_sources(student-t band_lanes.c)
