/* Users' text, such as the name of an instrument, written so that it stays text. Bytes that are
 * not UTF-8 are read as Latin-1, so the output is always UTF-8. */
#ifndef GAMC_SDK_ESCAPE_H
#define GAMC_SDK_ESCAPE_H

#include <gamc/sdk/arena.h>

#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

/* One cell, quoted where needed. Text that a spreadsheet would take for a formula gets an
 * apostrophe before it. */
void gamc_write_csv_text(FILE *file, const char *text);

/* For HTML and SVG: an element's content, or an attribute's value in quotes. */
void gamc_write_xml_text(FILE *file, const char *text);
/* For LaTeX's text mode. */
void gamc_write_latex_text(FILE *file, const char *text);
/* For a terminal: each control character becomes a space. */
void gamc_write_plain_text(FILE *file, const char *text);

/* The same text as valid UTF-8 on one line. */
const char *gamc_plain_text(gamc_arena *arena, const char *text);

#ifdef __cplusplus
}
#endif

#endif
