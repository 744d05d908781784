/* A span goes on while the sum of its momenta points the same way as both its ends (Betancourt
 * 2017). Each half is also tested together with the nearest point of the other, as in Stan: a
 * near-normal target can otherwise hide a whole orbit between two tests. */
#include "shared/hamiltonian/span.h"

#include <gamc/sdk/dense.h>

span span_create(gamc_arena *arena, size_t n) {
    return (span){gamc_doubles(arena, n), gamc_doubles(arena, n), gamc_doubles(arena, n), true};
}

void span_begin(span *self, size_t n, const double *momentum) {
    gamc_copy(n, momentum, self->first);
    self->single = true;
}

static void swap(double **a, double **b) {
    double *held = *a;
    *a = *b;
    *b = held;
}

void span_reverse(span *self) {
    if (!self->single) {
        swap(&self->first, &self->last);
    }
}

static bool join_points(span *self, span *next, size_t n) {
    const double *a = self->first;
    const double *b = next->first;
    double *sum = self->sum;
    double along_a = 0.0;
    double along_b = 0.0;
#pragma omp simd reduction(+ : along_a, along_b)
    for (size_t i = 0; i < n; i++) {
        sum[i] = a[i] + b[i];
        along_a += sum[i] * a[i];
        along_b += sum[i] * b[i];
    }
    swap(&self->last, &next->first);
    self->single = false;
    return along_a > 0.0 && along_b > 0.0;
}

/* The two have equal lengths, so both are single or neither is. */
bool span_join(span *self, span *next, size_t n) {
    if (self->single) {
        return join_points(self, next, n);
    }
    const span a = *self;
    const span b = *next;
    double whole_first = 0.0;
    double whole_last = 0.0;
    double front_first = 0.0;
    double front_last = 0.0;
    double back_first = 0.0;
    double back_last = 0.0;
#pragma omp simd reduction(+ : whole_first, whole_last, front_first, front_last, back_first, back_last)
    for (size_t i = 0; i < n; i++) {
        const double whole = a.sum[i] + b.sum[i];
        const double front = a.sum[i] + b.first[i];
        const double back = a.last[i] + b.sum[i];
        whole_first += whole * a.first[i];
        whole_last += whole * b.last[i];
        front_first += front * a.first[i];
        front_last += front * b.first[i];
        back_first += back * a.last[i];
        back_last += back * b.last[i];
        a.sum[i] = whole;
    }
    swap(&self->last, &next->last);
    return whole_first > 0.0 && whole_last > 0.0 && front_first > 0.0 && front_last > 0.0 &&
           back_first > 0.0 && back_last > 0.0;
}
