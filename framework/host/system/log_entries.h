/* The entries of a file that is only appended to, and that a kill may cut short at any byte. Each
 * is a head of fixed size and then some doubles. The head begins with a checksum of the rest of the
 * entry. That is seeded with a key, so the entries of another run count as damaged. */
#ifndef GAMC_LOG_ENTRIES_H
#define GAMC_LOG_ENTRIES_H

#include <gamc/sdk/arena.h>

#include <stddef.h>
#include <stdint.h>

typedef struct gamc_entry_layout {
    size_t head_size;
    size_t count_offset; /* in the head, of the uint64_t that counts the doubles */
    uint64_t least_count;
    /* Orders the entries, as for qsort. Its arguments point to pointers to them. */
    int (*compare)(const void *left, const void *right);
} gamc_entry_layout;

/* Entries that were read, in their layout's order. All zero is empty. */
typedef struct gamc_entry_index {
    const void **entries;
    size_t count;
} gamc_entry_index;

/* In bytes, with the head. */
size_t gamc_entry_size(const gamc_entry_layout *layout, const void *entry);
/* Sets the checksum of an entry that is otherwise filled in. */
void gamc_seal_entry(const gamc_entry_layout *layout, uint64_t key, void *entry);
/* NULL where no whole entry begins at `offset`. It does not look at the checksum. */
const void *gamc_entry_at(const gamc_entry_layout *layout, const void *bytes, size_t size,
                          size_t offset);

/* Adds a file's entries, up to the first that is cut short or damaged, and gives their size.
 * `bytes` must outlast the index. Check the arena afterwards. */
size_t gamc_index_entries(gamc_entry_index *index, gamc_arena *arena,
                          const gamc_entry_layout *layout, uint64_t key, const void *bytes,
                          size_t size);
/* An entry that compares equal to the head `wanted`, or NULL. */
const void *gamc_find_entry(const gamc_entry_index *index, const gamc_entry_layout *layout,
                            const void *wanted);

#endif
