#include "programs/validate/symbols.h"

#include <link.h>
#include <string.h>

typedef ElfW(Ehdr) file_header;
typedef ElfW(Phdr) segment;
typedef ElfW(Shdr) section;
typedef ElfW(Sym) symbol;

typedef struct symbol_table {
    const symbol *symbols;
    size_t count;
    const char *names;
    size_t names_size;
} symbol_table;

typedef struct search {
    uintptr_t address;
    gamc_image image;
} search;

static int measure_object(struct dl_phdr_info *object, size_t size, void *context) {
    (void)size;
    search *wanted = context;
    gamc_image image = {.base = object->dlpi_addr};
    bool holds = false;
    for (size_t k = 0; k < object->dlpi_phnum; k++) {
        const segment *part = &object->dlpi_phdr[k];
        if (part->p_type == PT_LOAD) {
            holds = holds || wanted->address - image.base - part->p_vaddr < part->p_memsz;
            image.size = part->p_vaddr + part->p_memsz;
            /* Segments rise, and the last that is writable holds .data and .bss. */
            if (part->p_flags & PF_W) {
                image.variables = part->p_vaddr;
                image.variables_end = image.size;
            }
        }
    }
    if (holds) {
        wanted->image = image;
    }
    return holds;
}

gamc_image gamc_image_of(const void *address) {
    search wanted = {.address = (uintptr_t)address};
    dl_iterate_phdr(measure_object, &wanted);
    return wanted.image;
}

/* NULL unless all of it can be read. A zero byte follows. */
static void *read_part(gamc_arena *arena, FILE *file, size_t offset, size_t size) {
    void *bytes = gamc_allocate(arena, size + 1, 1);
    const bool read =
        bytes && fseek(file, (long)offset, SEEK_SET) == 0 && fread(bytes, 1, size, file) == size;
    return read ? bytes : NULL;
}

/* Empty where the file has no section of this type. */
static symbol_table read_symbols(gamc_arena *arena, const char *path, uint32_t type) {
    symbol_table table = {0};
    FILE *file = fopen(path, "rb");
    if (!file) {
        return table;
    }
    const file_header *header = read_part(arena, file, 0, sizeof *header);
    const size_t count = header ? header->e_shnum : 0;
    const section *sections =
        header ? read_part(arena, file, header->e_shoff, count * sizeof *sections) : NULL;
    for (size_t k = 0; sections && k < count; k++) {
        if (sections[k].sh_type == type && sections[k].sh_link < count) {
            const section *names = &sections[sections[k].sh_link];
            table.symbols = read_part(arena, file, sections[k].sh_offset, sections[k].sh_size);
            table.names = read_part(arena, file, names->sh_offset, names->sh_size);
            table.names_size = names->sh_size;
            table.count = table.symbols && table.names ? sections[k].sh_size / sizeof(symbol) : 0;
        }
    }
    (void)fclose(file);
    return table;
}

static const char *name_of(const symbol_table *table, const symbol *entry) {
    return entry->st_name < table->names_size ? table->names + entry->st_name : "";
}

const char *gamc_symbol_at(gamc_arena *arena, const char *file, size_t offset) {
    const symbol_table table = read_symbols(arena, file, SHT_SYMTAB);
    for (size_t k = 0; k < table.count; k++) {
        const symbol *entry = &table.symbols[k];
        if (offset - entry->st_value < entry->st_size && ELF64_ST_TYPE(entry->st_info) != STT_TLS) {
            return name_of(&table, entry);
        }
    }
    return NULL;
}

const char **gamc_exported_symbols(gamc_arena *arena, const char *file) {
    const symbol_table table = read_symbols(arena, file, SHT_DYNSYM);
    const char **names = gamc_allocate(arena, table.count + 1, sizeof *names);
    for (size_t k = 0, count = 0; names && k < table.count; k++) {
        const symbol *entry = &table.symbols[k];
        if (entry->st_shndx != SHN_UNDEF && ELF64_ST_BIND(entry->st_info) == STB_GLOBAL &&
            ELF64_ST_TYPE(entry->st_info) != STT_NOTYPE) {
            names[count++] = name_of(&table, entry);
        }
    }
    return names;
}
