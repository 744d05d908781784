/* The folders under tests/compatibility, each of which records one release. */
#ifndef TESTS_RELEASES_H
#define TESTS_RELEASES_H

#include "support/program.h"

/* Runs the cases once for each release that has been frozen. */
int run_for_each_release(int argc, char **argv, const test_case *cases);
/* The same for those whose folder has this file. There must be one. */
int run_for_releases_with(const char *file, int argc, char **argv, const test_case *cases);

bool is_release(const char *version);
/* A path within the present release's folder. */
const char *released(const char *path);
/* Copies its pipelines here, and that folder of its `stored` to `out`. */
void lay_out(const char *stored);

/* The first line of `old` that `now` lacks, or "". */
const char *lost_line(const char *old, const char *now);

#endif
