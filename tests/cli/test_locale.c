/* Turkish has a decimal comma, a point for thousands, and an I whose lower case is not i. */
#include "support/program.h"

#include <regex.h>
#include <string.h>

#define DATA SOURCE_DIR "/pipelines/data/"

/* Without the lines that tell how long something took. */
static const char *timeless(const char *text) {
    regex_t timing;
    REQUIRE(regcomp(&timing, "^.*(seconds|s set-up|s sampling|%, acceptance).*$",
                    REG_EXTENDED | REG_NEWLINE) == 0);
    char *kept = gamc_allocate(test_arena(), strlen(text) + 1, 1);
    char *end = kept;
    for (regmatch_t line; regexec(&timing, text, 1, &line, 0) == 0; text += line.rm_eo) {
        end = mempcpy(end, text, (size_t)line.rm_so);
    }
    regfree(&timing);
    stpcpy(end, text);
    return kept;
}

/* All that the commands print and write. */
static const char *transcript(const char *locale, const char *writer) {
    static const char *const files[] = {"draws/chain-1.csv", "draws/chain-2_config.json",
                                        "summary.json",      "table.csv",
                                        "table.tex",         "report.html"};
    write_file("orbit.yaml",
               TEXT("model: {use: radial-velocity, data: " DATA "one-planet.csv, epoch: 1.25,\n"
                    "        planets: [{period: 50.5}], star_mass: {normal: [1.1, 0.05]}}\n"
                    "run: {seed: 1, chains: 2, threads: 1, draws: 50}\n"
                    "output: [csv, summary, report, {use: summary, path: table.csv},\n"
                    "         {use: summary, path: table.tex}%s]\n"
                    "simulate: {planets: [{period: 50.5, K: 20.5}]}\n",
                    writer));
    static const char schools[] = "model: {use: eight-schools, data: %s}\n"
                                  "run: {seed: 1, chains: 1, draws: 50}\noutput: [%s]\n";
    write_file("d.json", "{\"y\": [2.5, -1.25e1], \"sigma\": [3.5, 4.125]}");
    write_file("d.csv", "Y;SIGMA\n2,5;3,5\n-12,5;4,125\n");
    write_file("json.yaml", TEXT(schools, "d.json", writer + (*writer == ',')));
    write_file("table.yaml", TEXT(schools, "d.csv", writer + (*writer == ',')));

    const struct {
        int status;
        const char *words[4];
    } commands[] = {{0, {"orbit.yaml", "--force"}},
                    {0, {"check", "orbit.yaml", "--set", "output.4.path=other.csv"}},
                    {0, {"simulate", "orbit.yaml"}},
                    {0, {"summary", "draws"}},
                    {0, {"json.yaml"}},
                    {0, {"table.yaml"}},
                    {2, {"orbit.yaml", "--set", "model.min_period=1e9"}}};
    const char *text = "";
    for (size_t i = 0; i < sizeof commands / sizeof *commands; i++) {
        const char *const *words = commands[i].words;
        const outcome result = RUN("env", "LOCPATH=.", TEXT("LC_ALL=%s", locale), (HOST_PROGRAM),
                                   words[0], words[1], words[2], words[3]);
        REQUIRE_STATUS(result, commands[i].status);
        text = TEXT("%s%s%s", text, result.out, result.err);
    }
    for (size_t i = 0; i < sizeof files / sizeof *files; i++) {
        text = TEXT("%s%s", text, read_file(files[i]));
    }
    return timeless(text);
}

static void check_unchanged(const char *writer) {
    REQUIRE_STATUS(RUN("localedef", "-i", "tr_TR", "-f", "ISO-8859-9", "./commas"), 0);
    const char *plain = transcript("C", writer);
    const char *local = transcript("commas", writer);
    size_t same = 0;
    while (plain[same] && plain[same] == local[same]) {
        same++;
    }
    const size_t shown = same < 60 ? 0 : same - 60;
    CHECK(plain[same] == local[same], "%.120s\nbecame\n%.120s", plain + shown, local + shown);
}

static void the_users_locale_changes_nothing(void) {
    check_unchanged("");
    CHECK_CONTAINS(RUN("env", "LOCPATH=.", "LC_ALL=commas", "printf", "%.1f", "1").out, "1,0");
}

static void nor_does_a_plugin_that_adopts_it(void) {
    check_unchanged(",localised");
    CU_ASSERT_STRING_EQUAL(read_file("mark.txt"), "0,5");
}

int main(int argc, char **argv) {
    require_path("/usr/share/i18n/locales/tr_TR");
    const test_case cases[] = {
        TEST(the_users_locale_changes_nothing), TEST(nor_does_a_plugin_that_adopts_it), {0}};
    return run_suite(argc, argv, cases);
}
