/* A table from a paper's source. Without its markup it is rows of cells between ampersands. */
#include "cell.h"
#include "reader.h"

enum { LONGEST_COMMAND = 31 };

/* Some line has cells, and ends as a row does. */
bool gamc_is_latex(const char *text) {
    for (const char *at = text; (at = strchr(at, '&'));) {
        const char *end = strchrnul(at, '\n');
        const char *last = end;
        while (is_blank(last[-1])) {
            last--;
        }
        if (last - at > 2 && last[-1] == '\\' && last[-2] == '\\') {
            return true;
        }
        at = end;
    }
    return false;
}

static bool is_letter(char letter) {
    return gamc_lower(letter) >= 'a' && gamc_lower(letter) <= 'z';
}

/* Skips "{...}" or "[...]" within the line. */
static const char *skip_argument(const char *at) {
    if (*at != '{' && *at != '[') {
        return at;
    }
    const char opening = *at;
    const char closing = opening == '{' ? '}' : ']';
    size_t depth = 0;
    do {
        depth += *at == opening;
        depth -= *at == closing;
        at++;
    } while (depth > 0 && *at != '\n' && *at != '\0');
    return at;
}

/* Their first argument prints nothing, or a mark that is no part of the cell's value. */
static const char without_value[] =
    "phantom|hphantom|vphantom|phm|hspace|vspace|label|color|textcolor|cellcolor|rowcolor|"
    "tablenotemark|tablefootmark|footnotemark|footnote|tnote";

/* Whether dropping the command before `at` would join two numerals, as in 19\note{1}. */
static bool parts_numerals(char before, const char *at) {
    return is_digit(before) && is_digit(at[strspn(at, "{$")]);
}

/* `at` follows a backslash, and `before` was written last. What it writes is never longer than
 * what it reads. */
static const char *flatten_command(const char *at, char before, char **out) {
    char name[LONGEST_COMMAND + 1] = "";
    for (size_t i = 0; i < LONGEST_COMMAND && is_letter(*at); i++) {
        name[i] = *at++;
    }
    if (gamc_listed("sigma|delta", name)) {
        *out = mempcpy(*out, name, strlen(name));
    } else if (strcmp(name, "pm") == 0) {
        *(*out)++ = '&';
    } else if (gamc_listed("minus|textminus|textendash", name)) {
        *(*out)++ = '-';
        at += strspn(at, " ");
    } else if (gamc_listed("thinspace|enspace|quad|qquad", name)) {
        *(*out)++ = ' ';
    } else if (gamc_listed(without_value, name) ||
               (strcmp(name, "textsuperscript") == 0 && is_digit(before))) {
        at = skip_argument(at);
    } else if (gamc_listed("multicolumn|multirow|rule", name)) {
        at = skip_argument(skip_argument(at));
    } else if (gamc_listed("begin|end|caption|tablecaption|tablecomments|tablenotetext|tablewidth|"
                           "tablenum|tablecolumns|cline",
                           name)) {
        *(*out)++ = '%';
        const size_t length = strcspn(at, "\n");
        *out = (char *)memmove(*out, at, length) + length;
        at += length;
    } else if (name[0] == '\0' && *at != '\0' && *at != '\n') {
        *(*out)++ = (char)(*at == '_' ? '_' : ' ');
        at++;
    } else if (parts_numerals(before, at)) {
        /* So the cell is refused as a number, and not misread. */
        *(*out)++ = '?';
    }
    return at;
}

size_t gamc_flatten_latex(char *text) {
    size_t row_ends = 0;
    char *out = text;
    for (const char *at = text; *at;) {
        const char letter = *at++;
        if (letter == '\\' && *at == '\\') {
            *out++ = LATEX_ROW_END;
            row_ends++;
            at = at[1] == '[' ? skip_argument(at + 1) : at + 1;
        } else if (letter == '\\') {
            at = flatten_command(at, (char)(out > text ? out[-1] : ' '), &out);
        } else if (letter == '%') {
            at += strcspn(at, "\n");
        } else if (!strchr("${}", letter)) {
            *out++ = (char)(letter == '~' ? ' ' : letter);
        }
    }
    *out = '\0';
    return row_ends;
}
