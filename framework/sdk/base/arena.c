#include <gamc/sdk/arena.h>

#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

enum { CACHE_LINE = 64, FIRST_CAPACITY = 4, HUGE_PAGE = 2 << 20 };

struct gamc_arena_block {
    struct gamc_arena_block *next;
};

/* They spare a large array most of its page faults. Where the system refuses, nothing is lost. */
static void ask_for_huge_pages(char *start, size_t size) {
    const size_t before = -(uintptr_t)start % HUGE_PAGE;
    if (size >= before + HUGE_PAGE) {
        madvise(start + before, (size - before) / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
    }
}

void *gamc_allocate(gamc_arena *arena, size_t count, size_t size) {
    if (size != 0 && count > SIZE_MAX / 2 / size) {
        arena->failed = true;
        return NULL;
    }
    const size_t padded = (count * size + CACHE_LINE - 1) / CACHE_LINE * CACHE_LINE;
    /* calloc, unlike aligned_alloc with memset, leaves the pages of a large block untouched. */
    struct gamc_arena_block *block = calloc(1, sizeof *block + CACHE_LINE + padded);
    if (!block) {
        arena->failed = true;
        return NULL;
    }
    block->next = arena->blocks;
    arena->blocks = block;
    char *start = (char *)(block + 1);
    ask_for_huge_pages(start, padded);
    return start + (CACHE_LINE - (uintptr_t)start % CACHE_LINE) % CACHE_LINE;
}

double *gamc_doubles(gamc_arena *arena, size_t count) {
    return gamc_allocate(arena, count, sizeof(double));
}

const char *gamc_copy_text(gamc_arena *arena, const char *text) {
    return gamc_print_text(arena, "%s", text);
}

const char *gamc_print_text(gamc_arena *arena, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    char *text = length < 0 ? NULL : gamc_allocate(arena, (size_t)length + 1, 1);
    if (!text) {
        arena->failed = true;
        return "";
    }
    va_start(arguments, format);
    vsnprintf(text, (size_t)length + 1, format, arguments);
    va_end(arguments);
    return text;
}

void *gamc_grow(gamc_arena *arena, void *items, size_t count, size_t size) {
    if (count == 0) {
        return gamc_allocate(arena, FIRST_CAPACITY, size);
    }
    /* Capacities are powers of two, so the count alone tells when the array is full. */
    if (count < FIRST_CAPACITY || (count & (count - 1)) != 0) {
        return items;
    }
    void *larger = gamc_allocate(arena, 2 * count, size);
    return larger ? memcpy(larger, items, count * size) : NULL;
}

void gamc_arena_free(gamc_arena *arena) {
    struct gamc_arena_block *block = arena->blocks;
    *arena = (gamc_arena){0};
    while (block) {
        struct gamc_arena_block *next = block->next;
        free(block);
        block = next;
    }
}

void *gamc_new(size_t size) {
    gamc_arena arena = {0};
    void *object = gamc_allocate(&arena, 1, size);
    return object ? memcpy(object, &arena, sizeof arena) : NULL;
}

void gamc_delete(void *object) {
    if (object) {
        gamc_arena_free(object);
    }
}
