/* Every relative link in README.md and docs/ leads to a file, and every #anchor to a heading. */
#include "support/suite.h"

#include <ctype.h>
#include <glob.h>
#include <string.h>

/* The page's lines, with those of fenced blocks made empty so that the others keep their numbers.
 */
static char *prose_of(const char *path) {
    char *rest = (char *)read_file(path);
    char *prose = gamc_allocate(test_arena(), strlen(rest) + 2, 1);
    REQUIRE(prose);
    char *end = prose;
    bool in_fence = false;
    while (rest) {
        const char *line = strsep(&rest, "\n");
        if (strncmp(line + strspn(line, " >"), "```", strlen("```")) == 0) {
            in_fence = !in_fence;
        } else if (!in_fence) {
            end = stpcpy(end, line);
        }
        *end++ = '\n';
    }
    return prose;
}

/* As GitHub makes it: lower case, with a hyphen for each blank, and without punctuation. */
static const char *anchor_of(const char *heading) {
    char *anchor = gamc_allocate(test_arena(), strlen(heading) + 1, 1);
    REQUIRE(anchor);
    char *end = anchor;
    for (const char *next = heading + strspn(heading, "# "); *next; next++) {
        const unsigned char letter = (unsigned char)*next;
        if (letter == ' ') {
            *end++ = '-';
        } else if (isalnum(letter) || letter == '-' || letter == '_') {
            *end++ = (char)tolower(letter);
        }
    }
    return anchor;
}

static bool has_heading(const char *path, const char *anchor) {
    for (char *rest = prose_of(path); rest;) {
        const char *line = strsep(&rest, "\n");
        if (*line == '#' && strcmp(anchor_of(line), anchor) == 0) {
            return true;
        }
    }
    return false;
}

static bool resolves(const char *page, const char *link) {
    const int path_length = (int)strcspn(link, "#");
    const int folder_length = (int)(strrchr(page, '/') - page);
    const char *path = page;
    if (path_length > 0) {
        path = TEXT("%.*s/%.*s", folder_length, page, path_length, link);
    }
    return file_exists(path) && (!link[path_length] || has_heading(path, link + path_length + 1));
}

/* A line "page:number: link" for each link that leads nowhere. */
static const char *broken_links(const char *page) {
    const char *broken = "";
    char *rest = prose_of(page);
    for (int number = 1; rest; number++) {
        bool in_code = false;
        for (const char *next = strsep(&rest, "\n"); *next; next++) {
            if (*next == '`') {
                in_code = !in_code;
            } else if (!in_code && next[0] == ']' && next[1] == '(') {
                const char *link = TEXT("%.*s", (int)strcspn(next + 2, ")"), next + 2);
                if (!strstr(link, "://") && !resolves(page, link)) {
                    broken = TEXT("%s%s:%d: %s\n", broken, page, number, link);
                }
            }
        }
    }
    return broken;
}

static void finds_broken_links(void) {
    write_file("b/other.md", "## The `run` block, in full\n```sh\n# a comment\n```\n");
    write_file("a/page.md", "# Top\n"
                            "[`good`](../b/other.md#the-run-block-in-full) [good](#top) `f[0](x)`\n"
                            "[no file](other.md) [no heading](../b/other.md#a-comment)\n"
                            "[elsewhere](https://example.org/#a) [no heading](#bottom)\n");
    const char *broken = broken_links("a/page.md");
    CHECK(strcmp(broken, "a/page.md:3: other.md\n"
                         "a/page.md:3: ../b/other.md#a-comment\n"
                         "a/page.md:4: #bottom\n") == 0,
          "it found:\n%s", broken);
}

static void the_manual_has_none(void) {
    glob_t pages;
    REQUIRE(glob(SOURCE_DIR "/{README,docs/*,docs/*/*}.{md,ipynb}", GLOB_BRACE, NULL, &pages) == 0);
    for (size_t i = 0; i < pages.gl_pathc; i++) {
        const char *broken = broken_links(pages.gl_pathv[i]);
        CHECK(!*broken, "these links lead nowhere:\n%s", broken);
    }
    globfree(&pages);
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(finds_broken_links), TEST(the_manual_has_none), {0}};
    return run_suite(argc, argv, cases);
}
