#include "host/system/log_entries.h"

#include <stdlib.h>
#include <string.h>
#include <xxhash.h>

static uint64_t word_at(const void *entry, size_t offset) {
    uint64_t word = 0;
    memcpy(&word, (const unsigned char *)entry + offset, sizeof word);
    return word;
}

size_t gamc_entry_size(const gamc_entry_layout *layout, const void *entry) {
    return layout->head_size + word_at(entry, layout->count_offset) * sizeof(double);
}

static uint64_t checksum_of(const gamc_entry_layout *layout, uint64_t key, const void *entry) {
    return XXH3_64bits_withSeed((const unsigned char *)entry + sizeof(uint64_t),
                                gamc_entry_size(layout, entry) - sizeof(uint64_t), key);
}

void gamc_seal_entry(const gamc_entry_layout *layout, uint64_t key, void *entry) {
    const uint64_t checksum = checksum_of(layout, key, entry);
    memcpy(entry, &checksum, sizeof checksum);
}

const void *gamc_entry_at(const gamc_entry_layout *layout, const void *bytes, size_t size,
                          size_t offset) {
    if (size - offset < layout->head_size) {
        return NULL;
    }
    const void *entry = (const unsigned char *)bytes + offset;
    const uint64_t count = word_at(entry, layout->count_offset);
    const size_t room = (size - offset - layout->head_size) / sizeof(double);
    return count >= layout->least_count && count <= room ? entry : NULL;
}

size_t gamc_index_entries(gamc_entry_index *index, gamc_arena *arena,
                          const gamc_entry_layout *layout, uint64_t key, const void *bytes,
                          size_t size) {
    size_t used = 0;
    for (;;) {
        const void *entry = gamc_entry_at(layout, bytes, size, used);
        if (!entry || word_at(entry, 0) != checksum_of(layout, key, entry)) {
            break;
        }
        const void **entries = gamc_grow(arena, index->entries, index->count, sizeof *entries);
        if (!entries) {
            break;
        }
        entries[index->count++] = entry;
        index->entries = entries;
        used += gamc_entry_size(layout, entry);
    }
    if (used > 0) {
        qsort(index->entries, index->count, sizeof *index->entries, layout->compare);
    }
    return used;
}

const void *gamc_find_entry(const gamc_entry_index *index, const gamc_entry_layout *layout,
                            const void *wanted) {
    if (index->count == 0) {
        return NULL;
    }
    const void *const *found =
        bsearch(&wanted, index->entries, index->count, sizeof *index->entries, layout->compare);
    return found ? *found : NULL;
}
