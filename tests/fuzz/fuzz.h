/* What the libFuzzer targets share. Each runs in an empty scratch folder: see tests/fuzz/run. */
#ifndef TESTS_FUZZ_H
#define TESTS_FUZZ_H

#include "host/plan/plan.h"

#include <stdint.h>

int LLVMFuzzerInitialize(int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

/* Each target defines it. It runs once, when the plugins have been loaded. */
void fuzz_prepare(void);

/* Aborts, so that libFuzzer keeps the input. */
_Noreturn void fuzz_fail(const char *promise, const char *detail);
#define PROMISE(holds, detail) ((holds) ? (void)0 : fuzz_fail(#holds, (detail)))

/* A reader either accepts its input, or refuses it with a place and a cause. */
bool fuzz_accepted(gamc_status status, const gamc_error *error);

void fuzz_write(const char *path, const void *bytes, size_t size);
/* For a pipeline that must be right. */
void fuzz_plan(const char *text, gamc_plan *plan);

#endif
