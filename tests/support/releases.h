/* The folders under tests/compatibility, each of which records one release. */
#ifndef TESTS_RELEASES_H
#define TESTS_RELEASES_H

#include "support/program.h"

/* Runs the cases once for each release. */
int run_for_each_release(int argc, char **argv, const test_case *cases);

/* A path within the present release's folder. */
const char *released(const char *path);

#endif
