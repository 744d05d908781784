#include "support/results/variables.h"
#include "support/results/summary.h"

#include <stdlib.h>

enum { LONGEST_INDEX = 9 };

typedef struct element {
    const char *name;
    size_t stem; /* the length of the name without its indices */
    size_t rank;
    size_t indices[GAMC_HIGHEST_RANK];
    uint32_t column;
} element;

static element parse_element(const char *name, uint32_t column) {
    element parsed = {.name = name, .stem = strcspn(name, "."), .column = column};
    for (const char *at = name + parsed.stem; *at;) {
        const size_t digits = *at == '.' ? strspn(at + 1, "0123456789") : 0;
        if (digits == 0 || digits > LONGEST_INDEX || at[1] == '0' || parsed.stem == 0 ||
            parsed.rank == GAMC_HIGHEST_RANK) {
            return (element){.name = name, .stem = strlen(name), .column = column};
        }
        parsed.indices[parsed.rank++] = strtoul(at + 1, NULL, 10);
        at += 1 + digits;
    }
    return parsed;
}

static int compare_sizes(size_t a, size_t b) {
    return (a > b) - (a < b);
}

static int compare_stems(const element *a, const element *b) {
    return a->stem != b->stem ? compare_sizes(a->stem, b->stem) : memcmp(a->name, b->name, a->stem);
}

static int compare_elements(const void *left, const void *right) {
    const element *a = left;
    const element *b = right;
    int order = compare_stems(a, b);
    for (size_t i = GAMC_HIGHEST_RANK; order == 0 && i-- > 0;) {
        order = compare_sizes(a->indices[i], b->indices[i]);
    }
    return order;
}

/* Whether sorted elements of one stem count up through an array, which the last one spans. */
static bool fill_an_array(const element *elements, size_t count) {
    const element *last = &elements[count - 1];
    for (size_t i = 0; i < count; i++) {
        size_t rest = i;
        for (size_t axis = 0; axis < last->rank; axis++) {
            if (elements[i].indices[axis] != 1 + rest % last->indices[axis]) {
                return false;
            }
            rest /= last->indices[axis];
        }
        if (rest != 0 || elements[i].rank != last->rank) {
            return false;
        }
    }
    return true;
}

static int by_first_column(const void *a, const void *b) {
    return compare_sizes(((const gamc_variable *)a)->columns[0],
                         ((const gamc_variable *)b)->columns[0]);
}

gamc_variables gamc_find_variables(gamc_arena *arena, const gamc_run *run) {
    const size_t count = gamc_quantity_count(run);
    element *elements = gamc_allocate(arena, count, sizeof *elements);
    uint32_t *columns = gamc_allocate(arena, count, sizeof *columns);
    gamc_variables found = {.items = gamc_allocate(arena, count, sizeof *found.items)};
    if (arena->failed) {
        return (gamc_variables){0};
    }
    for (uint32_t i = 0; i < count; i++) {
        elements[i] = parse_element(gamc_quantities(run)[i].name, run->statistic_count + i);
    }
    qsort(elements, count, sizeof *elements, compare_elements);
    for (size_t first = 0, end = 0; first < count; first = end) {
        for (; end < count && compare_stems(&elements[first], &elements[end]) == 0; end++) {
            columns[end] = elements[end].column;
        }
        element *last = &elements[end - 1];
        if (fill_an_array(elements + first, end - first)) {
            found.items[found.count++] =
                (gamc_variable){.name = gamc_print_text(arena, "%.*s", (int)last->stem, last->name),
                                .rank = last->rank,
                                .extents = last->indices,
                                .size = end - first,
                                .columns = columns + first};
            continue;
        }
        for (size_t i = first; i < end; i++) {
            found.items[found.count++] =
                (gamc_variable){.name = elements[i].name, .size = 1, .columns = columns + i};
        }
    }
    qsort(found.items, found.count, sizeof *found.items, by_first_column);
    return found;
}
