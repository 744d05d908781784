/* The symmetric eigenproblem, by LAPACK's divide and conquer. */
#include "sdk/dense/eigen.h"

#include <gamc/sdk/dense.h>

#include <lapack.h>

/* The workspace sizes that dsyevd documents. */
static size_t work_size(size_t n) {
    return 1 + 6 * n + 2 * n * n;
}

static size_t integer_work_size(size_t n) {
    return 3 + 5 * n;
}

gamc_eigen gamc_eigen_create(gamc_arena *arena, size_t capacity) {
    return (gamc_eigen){
        .values = gamc_doubles(arena, capacity),
        .vectors = gamc_doubles(arena, capacity * capacity),
        .work = gamc_doubles(arena, work_size(capacity)),
        .integer_work = gamc_allocate(arena, integer_work_size(capacity), sizeof(int)),
        .capacity = capacity,
    };
}

bool gamc_eigen_decompose(gamc_eigen *eigen, size_t n, const double *matrix) {
    if (n > eigen->capacity || !gamc_all_finite(n * n, matrix)) {
        return false;
    }
    gamc_copy(n * n, matrix, eigen->vectors);
    const int order = (int)n;
    const int work_count = (int)work_size(n);
    const int integer_work_count = (int)integer_work_size(n);
    int fault = 0;
    LAPACK_dsyevd("V", "L", &order, eigen->vectors, &order, eigen->values, eigen->work, &work_count,
                  eigen->integer_work, &integer_work_count, &fault);
    return fault == 0;
}
