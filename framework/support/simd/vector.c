#include "support/simd/vector.h"

#include <stdlib.h>
#include <string.h>

static gamc_vector_path widest_path(void) {
#if defined(__x86_64__)
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
        const int has_avx512 = __builtin_cpu_supports("avx512f") &&
                               __builtin_cpu_supports("avx512dq") &&
                               __builtin_cpu_supports("avx512vl");
        return has_avx512 ? GAMC_VECTOR_AVX512 : GAMC_VECTOR_AVX2;
    }
#endif
    return GAMC_VECTOR_PORTABLE;
}

gamc_vector_path gamc_vector_level(void) {
    const gamc_vector_path widest = widest_path();
    const char *asked = getenv("GAMC_VECTOR");
    for (gamc_vector_path path = GAMC_VECTOR_PORTABLE; asked && path < widest; path++) {
        if (strcmp(asked, gamc_vector_path_name(path)) == 0) {
            return path;
        }
    }
    return widest;
}

const char *gamc_vector_path_name(gamc_vector_path path) {
    static const char *const names[] = {"portable", "avx2", "avx512"};
    return names[path];
}
