/* Code written once over the vector width, and chosen at run time.
 *
 * A source given to gamc_add_vector_sources() is compiled once for each instruction set. It
 * includes support/simd/lanes.h, and names what it exports with GAMC_VECTOR_NAME(f). Other sources
 * reach it through this header:
 *
 *     typedef void solve_function(size_t count, double *values);
 *     GAMC_VECTOR_DECLARE(solve_function, solve);
 *     solve_function *solve = GAMC_VECTOR_SELECT(solve, gamc_vector_level());
 */
#ifndef GAMC_SUPPORT_VECTOR_H
#define GAMC_SUPPORT_VECTOR_H

typedef enum { GAMC_VECTOR_PORTABLE, GAMC_VECTOR_AVX2, GAMC_VECTOR_AVX512 } gamc_vector_path;

/* The widest path's doubles a vector. Arrays padded to a multiple of this suit every path. */
enum { GAMC_MAX_LANES = 8 };

/* The widest path that the processor has. GAMC_VECTOR=portable or avx2 in the environment lowers
 * it. It reads the environment, so call it once, in `create`. */
gamc_vector_path gamc_vector_level(void);
const char *gamc_vector_path_name(gamc_vector_path path);

/* Its doubles a vector. */
static inline unsigned gamc_vector_lanes(gamc_vector_path path) {
    return 2U << path;
}

#if defined(__x86_64__)
#define GAMC_VECTOR_DECLARE(type, name) extern type name##_portable, name##_avx2, name##_avx512
#define GAMC_VECTOR_SELECT(name, path)                                                             \
    ((path) == GAMC_VECTOR_AVX512 ? &name##_avx512                                                 \
     : (path) == GAMC_VECTOR_AVX2 ? &name##_avx2                                                   \
                                  : &name##_portable)
#else
#define GAMC_VECTOR_DECLARE(type, name) extern type name##_portable
#define GAMC_VECTOR_SELECT(name, path) ((void)(path), &name##_portable)
#endif

#endif
