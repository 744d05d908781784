#include "programs/validate/symbols.h"

#include <fcntl.h>
#include <gelf.h>
#include <link.h>
#include <unistd.h>

typedef ElfW(Phdr) segment;

/* Its count is 0 where the file cannot be read, or has no such section. */
typedef struct symbol_table {
    int descriptor;
    Elf *file;
    Elf_Data *symbols;
    int count;
    size_t names_section;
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

static symbol_table open_symbols(const char *path, uint32_t section_type) {
    symbol_table table = {.descriptor = open(path, O_RDONLY | O_CLOEXEC)};
    if (table.descriptor < 0 || elf_version(EV_CURRENT) == EV_NONE) {
        return table;
    }
    table.file = elf_begin(table.descriptor, ELF_C_READ, NULL);
    for (Elf_Scn *section = elf_nextscn(table.file, NULL); section;
         section = elf_nextscn(table.file, section)) {
        GElf_Shdr header;
        if (gelf_getshdr(section, &header) && header.sh_type == section_type) {
            table.symbols = elf_getdata(section, NULL);
            table.names_section = header.sh_link;
        }
    }
    if (table.symbols) {
        table.count =
            (int)(table.symbols->d_size / gelf_fsize(table.file, ELF_T_SYM, 1, EV_CURRENT));
    }
    return table;
}

static void close_symbols(const symbol_table *table) {
    elf_end(table->file);
    if (table->descriptor >= 0) {
        close(table->descriptor);
    }
}

static const char *copy_name(gamc_arena *arena, const symbol_table *table, const GElf_Sym *symbol) {
    const char *name = elf_strptr(table->file, table->names_section, symbol->st_name);
    return gamc_copy_text(arena, name ? name : "");
}

const char *gamc_symbol_at(gamc_arena *arena, const char *file, size_t offset) {
    const symbol_table table = open_symbols(file, SHT_SYMTAB);
    const char *name = NULL;
    GElf_Sym symbol;
    for (int k = 0; !name && k < table.count && gelf_getsym(table.symbols, k, &symbol); k++) {
        if (offset - symbol.st_value < symbol.st_size && GELF_ST_TYPE(symbol.st_info) != STT_TLS) {
            name = copy_name(arena, &table, &symbol);
        }
    }
    close_symbols(&table);
    return name;
}

const char **gamc_exported_symbols(gamc_arena *arena, const char *file) {
    const symbol_table table = open_symbols(file, SHT_DYNSYM);
    const char **names = gamc_allocate(arena, (size_t)table.count + 1, sizeof *names);
    size_t count = 0;
    GElf_Sym symbol;
    for (int k = 0; names && k < table.count && gelf_getsym(table.symbols, k, &symbol); k++) {
        if (symbol.st_shndx != SHN_UNDEF && GELF_ST_BIND(symbol.st_info) == STB_GLOBAL &&
            GELF_ST_TYPE(symbol.st_info) != STT_NOTYPE) {
            names[count++] = copy_name(arena, &table, &symbol);
        }
    }
    close_symbols(&table);
    return names;
}
