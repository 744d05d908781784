#include "reader.h"

/* A note in a spreadsheet's cell seldom has more lines. */
enum { LONGEST_QUOTED_CELL = 50 };

/* What comes with text pasted from a paper or a web page. */
static const struct {
    const char *typeset;
    const char *plain;
} replacements[] = {{"\u2212", "-"},     {"\u2010", "-"},      {"\u2011", "-"},
                    {"\u2012", "-"},     {"\uFF0D", "-"},      {"\u00A0", " "},
                    {"\u2002", " "},     {"\u2003", " "},      {"\u2004", " "},
                    {"\u2005", " "},     {"\u2006", " "},      {"\u2007", " "},
                    {"\u2008", " "},     {"\u2009", " "},      {"\u200A", " "},
                    {"\u202F", " "},     {"\u205F", " "},      {"\u3000", " "},
                    {"\u200B", ""},      {"\u200E", ""},       {"\u200F", ""},
                    {"\u2060", ""},      {"\u2019", "'"},      {"\u201C", "\""},
                    {"\u201D", "\""},    {"\f", " "},          {"\v", " "},
                    {"+/-", PLUS_MINUS}, {"+or-", PLUS_MINUS}, {" +- ", " " PLUS_MINUS " "}};

static void make_plain(char *text) {
    const size_t count = sizeof replacements / sizeof *replacements;
    char *out = text;
    while (*text) {
        const unsigned char byte = (unsigned char)*text;
        const bool sign = (byte == '+' && !is_digit(text[1])) || (byte == ' ' && text[1] == '+');
        size_t i = byte >= 0xC2 || byte == '\f' || byte == '\v' || sign ? 0 : count;
        while (i < count &&
               strncmp(text, replacements[i].typeset, strlen(replacements[i].typeset)) != 0) {
            i++;
        }
        if (i == count) {
            *out++ = *text++;
            continue;
        }
        text += strlen(replacements[i].typeset);
        out = mempcpy(out, replacements[i].plain, strlen(replacements[i].plain));
    }
    *out = '\0';
}

static bool only_of(const char *text, const char *characters) {
    return text[strspn(text, characters)] == '\0';
}

static size_t count_of(const char *text, const char *characters) {
    size_t count = 0;
    for (; (text = strpbrk(text, characters)); text++) {
        count++;
    }
    return count;
}

/* Excel's "#N/A" and LaTeX's "\nodata" are cells. */
static bool starts_with_missing_cell(const char *text) {
    char cell[16] = "";
    const size_t length = strcspn(text, " \t,;|\"");
    return length < sizeof cell && gamc_cell_missing(memcpy(cell, text, length));
}

/* Where a comment's text starts, or NULL for any other line. A spreadsheet puts a comment in
 * quotes if it holds the separator. */
static char *comment_text(char *text) {
    text += strspn(text, " \t");
    const bool quoted = text[0] == '"' && text[1] == '#' && text[2] != '"';
    text += quoted;
    const bool marked = strchr("#%!\\", *text) || strncmp(text, "//", 2) == 0;
    if (!marked || starts_with_missing_cell(text)) {
        return NULL;
    }
    char *closing = quoted ? strchr(text, '"') : NULL;
    if (closing) {
        *closing = ' ';
    }
    return text + strspn(text, (const char[]){*text, '\0'});
}

/* Cuts off a comment that follows the cells. */
static void cut_tail(char *text) {
    bool quoted = false;
    for (char *at = text; (at = strpbrk(at, "\"#")); at++) {
        quoted ^= *at == '"';
        if (quoted || *at != '#' || at - text < 2 || !is_blank(at[-1])) {
            continue;
        }
        const bool after_number = is_digit(at[-2]) && !starts_with_missing_cell(at);
        const bool before_words = at[1] == ' ' && at[2] != '\0' && !strchr(",;|", at[2]);
        if (after_number || (at[-1] == ' ' && before_words)) {
            *at = '\0';
            return;
        }
    }
}

/* A spreadsheet that was given the wrong separator saves each whole line as one quoted cell. */
static char *unwrap(char *text) {
    char *closing = text[0] == '"' ? strchr(text + 1, '"') : NULL;
    if (!closing || closing[1] != '\0' || count_of(text, ",;\t") < 2) {
        return text;
    }
    *closing = '\0';
    return text + 1;
}

static bool leaves_cell_open(const char *text) {
    bool open = false;
    for (const char *at = text; (at = strchr(at, '"')); at++) {
        open = !open && (at == text || strchr(",;\t\"", at[-1]));
    }
    return open;
}

static bool starts_like_row(const char *text) {
    const size_t length = strspn(text, "0123456789.-+:T");
    return length > 0 && text[length] != '\0' && strchr(",;\t", text[length]);
}

/* Joins the lines of a quoted cell to the first, whose newline was at `end`. A stray quote must
 * not swallow rows, so nothing is joined unless the cell closes before the next of them. Returns
 * the new end. */
static char *join_quoted(char *end, uint32_t *number) {
    char *at = end + 1;
    for (int joined = 1; joined <= LONGEST_QUOTED_CELL && *at && !starts_like_row(at); joined++) {
        bool closed = false;
        for (; *at != '\0' && *at != '\n'; at++) {
            closed ^= *at == '"';
        }
        if (closed) {
            for (*end = ' '; (end = memchr(end, '\n', (size_t)(at - end)));) {
                *end = ' ';
            }
            *number += (uint32_t)joined;
            return at;
        }
        at += *at == '\n';
    }
    return end;
}

/* Ends the line at `text`, and returns the next. */
static char *end_line(char *text, uint32_t *number) {
    char *end = text + strcspn(text, (const char[]){'\n', LATEX_ROW_END, '\0'});
    if (*end == '\0') {
        return end;
    }
    *number -= *end == LATEX_ROW_END;
    *end = '\0';
    if (!strchr("#%!\\", *text) && leaves_cell_open(text)) {
        char *joined = join_quoted(end, number);
        if (*joined == '\0' && joined != end) {
            return joined;
        }
        end = joined;
        *end = '\0';
    }
    return end + 1;
}

static gamc_status refuse_markup(const reader *self, const char *text, gamc_error *error) {
    text += strspn(text, " \t\n");
    const bool xml = strncmp(text, "<?xml", 5) == 0 || strncmp(text, "<VOTABLE", 8) == 0;
    const bool html = strncmp(text, "<!", 2) == 0 || strncmp(text, "<html", 5) == 0;
    const bool json =
        (text[0] == '{' && strchr("\"\n ", text[1])) || (text[0] == '[' && strchr("{[\n", text[1]));
    if (!xml && !html && !json) {
        return GAMC_OK;
    }
    return GAMC_REFUSE(error, line_place(self->table, 1),
                       "the file is %s, not rows and columns of text; export it as CSV",
                       json ? "JSON" : "XML or a web page");
}

gamc_status gamc_find_lines(reader *self, const gamc_text_file *file, gamc_error *error) {
    make_plain(file->text);
    self->has_pairs = strstr(file->text, PLUS_MINUS) != NULL;
    GAMC_TRY(refuse_markup(self, file->text, error));
    const size_t newlines = count_of(file->text, "\n");
    if (newlines > LINE_LIMIT) {
        return GAMC_REFUSE(error, line_place(self->table, LINE_LIMIT + 1),
                           "the file has more than the limit of %d lines", LINE_LIMIT);
    }
    /* A line of LaTeX can hold several rows. */
    const bool latex = gamc_is_latex(file->text);
    const size_t row_ends = latex ? gamc_flatten_latex(file->text) : 0;
    self->lines = gamc_allocate(self->scratch, newlines + row_ends + 1, sizeof *self->lines);
    GAMC_TRY(gamc_arena_check(self->scratch, error));

    size_t longest = 0;
    uint32_t number = 0;
    const char *rule = NULL;
    bool empty_bars = false;
    for (char *next = file->text; *next;) {
        source_line line = {
            .text = next, .number = ++number, .rule = rule, .below_empty_bars = empty_bars};
        next = end_line(next, &number);
        const size_t length = (size_t)(next - line.text);
        if (length > LINE_LENGTH_LIMIT) {
            return GAMC_REFUSE(error, line_place(self->table, line.number),
                               "the line is longer than the limit of %d MiB",
                               LINE_LENGTH_LIMIT >> 20);
        }
        longest = length > longest ? length : longest;
        if (only_of(line.text, " \t,;|&\"-=_+:#%")) {
            rule = strstr(line.text, "---") ? line.text : rule;
            empty_bars = empty_bars || strchr(line.text, '|');
            continue;
        }
        char *comment = comment_text(line.text);
        line.comment = comment != NULL;
        line.text = comment ? comment : unwrap(line.text);
        if (!comment) {
            cut_tail(line.text);
        }
        self->lines[self->line_count++] = line;
        rule = NULL;
        empty_bars = false;
    }

    const size_t most = (longest < COLUMN_LIMIT ? longest : COLUMN_LIMIT) + 2;
    self->fields = (fields){.cells = gamc_allocate(self->scratch, most, sizeof(char *)),
                            .spans = gamc_allocate(self->scratch, most, sizeof(span)),
                            .buffer = gamc_allocate(self->scratch, longest + 2, 1)};
    return gamc_arena_check(self->scratch, error);
}
