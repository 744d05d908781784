#include "check_list.h"

#include <stdlib.h>
#include <string.h>

/* A plugin that reports in every step must not fill the memory. */
enum { MOST_REPORTS = 1000 };

static int by_name_then_worst(const void *left, const void *right) {
    const gamc_check *a = left;
    const gamc_check *b = right;
    const int names = strcmp(a->name, b->name);
    if (names != 0) {
        return names;
    }
    if (a->outcome != b->outcome) {
        return a->outcome > b->outcome ? -1 : 1;
    }
    return strcmp(a->message, b->message);
}

void gamc_check_list_add(gamc_check_list *list, gamc_arena *arena, const gamc_check *check) {
    bool is_worst_of_its_name = true;
    for (uint32_t i = 0; i < list->count; i++) {
        const gamc_check *known = &list->items[i];
        if (by_name_then_worst(known, check) == 0) {
            return;
        }
        if (known->outcome >= check->outcome && strcmp(known->name, check->name) == 0) {
            is_worst_of_its_name = false;
        }
    }
    if (list->count >= MOST_REPORTS && !is_worst_of_its_name) {
        return;
    }
    gamc_check *items = gamc_grow(arena, list->items, list->count, sizeof *items);
    if (items) {
        items[list->count++] = (gamc_check){gamc_copy_text(arena, check->name),
                                            gamc_copy_text(arena, check->message), check->outcome};
        list->items = items;
    }
}

gamc_checks gamc_merge_checks(const gamc_check_list *list, gamc_arena *arena) {
    gamc_check *items = gamc_allocate(arena, list->count, sizeof *items);
    if (!items || list->count == 0) {
        return (gamc_checks){0};
    }
    memcpy(items, list->items, list->count * sizeof *items);
    qsort(items, list->count, sizeof *items, by_name_then_worst);
    size_t count = 1;
    for (size_t i = 1; i < list->count; i++) {
        gamc_check *last = &items[count - 1];
        if (strcmp(last->name, items[i].name) != 0) {
            items[count++] = items[i];
        } else if (items[i].outcome != GAMC_CHECK_PASSED) {
            last->message = gamc_print_text(arena, "%s\n%s", last->message, items[i].message);
        }
    }
    return (gamc_checks){count, items};
}
