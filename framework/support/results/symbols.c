#include "support/results/symbols.h"

#include "support/text/characters.h"

#include <gamc/sdk/arena.h>
#include <gamc/sdk/escape.h>

#include <stdbool.h>
#include <string.h>

static const char letters[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

static const struct {
    const char *character, *command;
} signs[] = {{"⊕", "\\oplus "},    {"☉", "\\odot "}, {"⊙", "\\odot "}, {"⋆", "\\star "},
             {"°", "{}^\\circ "},  {"−", "-"},       {"·", "\\cdot "}, {"√", "\\surd "},
             {"′", "{}^\\prime "}, {" ", "\\,"}};

/* Anyone's text, within mathematics. \textrm shrinks in a subscript only under amsmath. */
static void write_upright(FILE *file, const char *text, size_t length, bool is_script) {
    gamc_arena arena = {0};
    const char *part = gamc_print_text(&arena, "%.*s", (int)length, text);
    if (strspn(part, letters) == length) {
        fprintf(file, "\\mathrm{%s}", part);
    } else {
        fputs(is_script ? "\\mbox{\\scriptsize " : "\\mbox{", file);
        gamc_write_latex_text(file, part);
        fputc('}', file);
    }
    gamc_arena_free(&arena);
}

/* Writes one word or character, and gives what follows it. */
static const char *write_atom(FILE *file, const char *text, bool is_unit, bool is_script) {
    const size_t word = strspn(text, letters);
    if (word == 1 && (!is_unit || text[1] == '_')) {
        fputc(*text, file);
        return text + 1;
    }
    if (word > 0) {
        write_upright(file, text, word, is_script);
        return text + word;
    }
    const char *rest = text;
    const uint32_t code = gamc_next_character(&rest);
    const char *command = gamc_greek_command(code);
    for (size_t i = 0; i < sizeof signs / sizeof *signs; i++) {
        if (strncmp(text, signs[i].character, strlen(signs[i].character)) == 0) {
            command = signs[i].command;
        }
    }
    if (command) {
        fprintf(file, "{%s}", command);
    } else if (strchr("0123456789+-/()[].,=", *text)) {
        fputc(*text, file);
    } else {
        write_upright(file, text, (size_t)(rest - text), is_script);
    }
    return rest;
}

/* What follows a _ or a ^. */
static const char *write_script(FILE *file, const char *text, bool is_unit) {
    if (*text != '{') {
        return *text ? write_atom(file, text, is_unit, true) : text;
    }
    for (text++; *text && *text != '}';) {
        text = write_atom(file, text, is_unit, true);
    }
    return text + (*text == '}');
}

/* The owner fills an empty subscript, or joins one that ends the symbol. Each script stands on an
 * atom of its own where it must, as TeX refuses two on one. */
static void write_markup(FILE *file, const char *text, const char *owner, bool is_unit) {
    bool has_script = false;
    fputc('$', file);
    while (*text) {
        if (*text != '_' && *text != '^') {
            text = write_atom(file, text, is_unit, false);
            has_script = false;
            continue;
        }
        const bool is_lowered = *text == '_';
        fprintf(file, "%s%c{", has_script ? "{}" : "", *text);
        const bool is_empty = strncmp(text + 1, "{}", 2) == 0;
        text = write_script(file, text + 1, is_unit);
        if (is_lowered && owner && (is_empty || !*text)) {
            fputs(is_empty ? "" : ",", file);
            write_upright(file, owner, strlen(owner), true);
            owner = NULL;
        }
        fputc('}', file);
        has_script = true;
    }
    if (owner) {
        fputs(has_script ? "{}_{" : "_{", file);
        write_upright(file, owner, strlen(owner), true);
        fputc('}', file);
    }
    fputc('$', file);
}

void gamc_write_latex_symbol(FILE *file, const gamc_description *about) {
    if (about->symbol && *about->symbol) {
        write_markup(file, about->symbol,
                     about->subscript && *about->subscript ? about->subscript : NULL, false);
    } else {
        gamc_write_latex_text(file, about->name);
    }
}

void gamc_write_latex_unit(FILE *file, const gamc_description *about) {
    if (about->unit_symbol && *about->unit_symbol) {
        write_markup(file, about->unit_symbol, NULL, true);
    } else {
        gamc_write_latex_text(file, about->unit ? about->unit : "");
    }
}
