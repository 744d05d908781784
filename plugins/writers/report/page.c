/* The page's frame, and its sections of words. */
#include "report.h"

#include <gamc/sdk/escape.h>

#include <ctype.h>
#include <inttypes.h>

enum { MOST_MESSAGES = 100 };

static const char style_sheet[] =
    "body{max-width:1080px;margin:0 auto;padding:12px 16px 48px;color:#1a1a1a;background:#fff;"
    "font:16px/1.5 system-ui,sans-serif;overflow-wrap:anywhere}\n"
    "h1{font-size:1.5em;line-height:1.25;margin:.8em 0 .2em}\n"
    "h2{font-size:1.2em;margin:2em 0 .4em;border-bottom:1px solid #ccc}\n"
    "h3{font-size:1em;margin:1.4em 0 .3em}\n"
    "p,li{max-width:52em}p{margin:.4em 0}ul{margin:.4em 0;padding-left:1.2em}\n"
    ".aside,figcaption{color:#555;font-size:.9em}\n"
    "#verdict{margin:1em 0;padding:.6em 1em;border-left:6px solid #0072b2;background:#eaf4fa}\n"
    "#verdict.wary{border-color:#e69f00;background:#fdf6e3}\n"
    "#verdict.bad{border-color:#b33c00;background:#fdece3}\n"
    "#verdict h2{margin:0;border:0}\n"
    /* A shadow at the edge says that there is more; a white patch covers it at the end. */
    ".scroll{overflow-x:auto;background:linear-gradient(#fff,#fff) right/16px 100% no-repeat local,"
    "linear-gradient(to left,#0004,#0000) right/12px 100% no-repeat}\n"
    "table{border-collapse:collapse;font-size:.9em;font-variant-numeric:tabular-nums}\n"
    "th,td{padding:.2em .7em;text-align:right;white-space:nowrap;border-bottom:1px solid #e4e4e4}\n"
    "thead th{border-color:#777}.words{text-align:left}\n"
    "td.long{white-space:normal;min-width:12em;text-align:left}\n"
    "th:first-child{position:sticky;left:0;background:#fff;text-align:left;padding-left:0;"
    "max-width:45vw;overflow:hidden;text-overflow:ellipsis}\n"
    "tbody th{font-weight:500}.miss{background:#fdece3;font-weight:700}\n"
    "#facts th:first-child{white-space:normal;overflow-wrap:normal;min-width:9em}\n"
    "pre{padding:.7em;background:#f5f5f5;white-space:pre-wrap}pre,code{font-size:.85em}\n"
    ".figures{display:flex;flex-wrap:wrap;gap:0 20px}\n"
    "figure{margin:.7em 0;width:100%;break-inside:avoid}figure.half{width:530px;max-width:100%}\n"
    "figure>div>svg{display:block;max-width:100%;height:auto}figure.large>div{overflow-x:auto}\n"
    "figcaption{display:flex;gap:1em;justify-content:space-between;align-items:start}\n"
    "button{flex:none;font:inherit;color:#005a8c;background:none;border:0;padding:0;"
    "text-decoration:underline;cursor:pointer}\n"
    "figure>div>svg+svg{display:none}\n"
    "@media screen and (max-width:700px){body{padding:4px 10px 32px}"
    "figure.twofold>div>svg{display:none}figure.twofold>div>svg+svg{display:block;width:100%}"
    "figure.large>div>svg{max-width:none}th,td{padding:.2em .45em}"
    "figure.large figcaption span::before{content:'Scroll sideways for the rest. '}"
    "figcaption{display:block}figcaption span{margin-right:1em}}\n"
    "@media print{button{display:none}}\n";

/* A figure's first layout is the one that is saved. */
static const char script[] =
    "for (const figure of document.querySelectorAll('figure')) {\n"
    "  const button = figure.querySelector('figcaption').appendChild("
    "document.createElement('button'));\n"
    "  button.textContent = 'Save as SVG';\n"
    "  button.onclick = () => {\n"
    "    const svg = figure.querySelector('svg');\n"
    "    const text = new XMLSerializer().serializeToString(svg);\n"
    "    const name = svg.querySelector('title').textContent.replace(/[^\\p{L}\\p{N}.]+/gu, '-');\n"
    "    const link = document.createElement('a');\n"
    "    link.href = URL.createObjectURL(new Blob([text], {type: 'image/svg+xml'}));\n"
    "    link.download = name + '.svg';\n"
    "    link.click();\n"
    "  };\n"
    "}\n";

void write_element(FILE *file, const char *before, const char *text, const char *after) {
    fputs(before, file);
    gamc_write_xml_text(file, text ? text : "");
    fputs(after, file);
}

void write_figure(FILE *file, const char *style, const gamc_figure *figure,
                  const gamc_figure *narrow, const char *caption) {
    fprintf(file, "<figure class=\"%s%s\"><div>", style, narrow ? " twofold" : "");
    gamc_write_svg(file, figure);
    if (narrow) {
        gamc_write_svg(file, narrow);
    }
    write_element(file, "</div><figcaption><span>", caption, "</span></figcaption></figure>\n");
}

void write_head(const report *page) {
    FILE *file = page->file;
    /* The policy holds the page to working offline, and the empty icon saves a request. */
    fputs("<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n"
          "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
          "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
          "img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n"
          "<link rel=\"icon\" href=\"data:,\">\n",
          file);
    write_element(file, "<title>", page->title, "</title>\n");
    fprintf(file, "<style>\n%s</style></head><body>\n", style_sheet);
    write_element(file, "<h1>", page->title, "</h1>\n");
    write_element(file, "<p class=\"aside\">Sampler ", page->run->sampler_name, ", ");
    fprintf(file, "%u chain%s of %" PRIu64 " draws</p>\n", page->run->chain_count,
            page->run->chain_count == 1 ? "" : "s", page->totals.draws);
}

static void write_messages(FILE *file, uint32_t count, const char *const *messages) {
    const size_t prefix = strlen(GAMC_NOT_CONVERGED);
    fputs(count > 0 ? "<ul>\n" : "", file);
    for (uint32_t i = 0; i < count && i < MOST_MESSAGES; i++) {
        const char *text = messages[i];
        fputs("<li>", file);
        /* The heading has said as much. */
        if (strncmp(text, GAMC_NOT_CONVERGED, prefix) == 0 &&
            isalpha((unsigned char)text[prefix])) {
            fputc(toupper((unsigned char)text[prefix]), file);
            text += prefix + 1;
        }
        write_element(file, "", text, "</li>\n");
    }
    if (count > MOST_MESSAGES) {
        fprintf(file, "<li>and %u more</li>\n", count - MOST_MESSAGES);
    }
    fputs(count > 0 ? "</ul>\n" : "", file);
}

void write_verdict(const report *page) {
    const gamc_results *results = page->results;
    const gamc_verdict verdict = gamc_verdict_on(results);
    const char *mood = results->warning_count > 0 ? "wary" : "good";
    fprintf(page->file, "<section id=\"verdict\" class=\"%s\">", results->converged ? mood : "bad");
    write_element(page->file, "<h2>", verdict.headline, "</h2>\n");
    write_element(page->file, "<p>", verdict.reason, "</p>\n");
    if (verdict.caveat) {
        write_element(page->file, "<p>", verdict.caveat, "</p>\n");
    }
    write_messages(page->file, results->warning_count, results->warnings);
    fputs("</section>\n", page->file);
}

void write_checks(const report *page) {
    static const char *const words[] = {[GAMC_CHECK_PASSED] = "Passed",
                                        [GAMC_CHECK_WARNING] = "Warning",
                                        [GAMC_CHECK_NOT_CONVERGED] = "Failed"};
    const gamc_checks checks = gamc_checks_of(page->results);
    if (checks.count == 0) {
        return;
    }
    fputs("<h2>Checks</h2>\n<ul id=\"checks\">\n", page->file);
    for (const gamc_check *check = checks.items; check < checks.items + checks.count; check++) {
        fprintf(page->file, "<li><b>%s</b> ", words[check->outcome]);
        write_element(page->file, "<code>", check->name, "</code>: ");
        write_element(page->file, "", check->message, "</li>\n");
    }
    fputs("</ul>\n", page->file);
}

void write_provenance(const report *page) {
    FILE *file = page->file;
    const gamc_run *run = page->run;
    if (page->results->note_count > 0) {
        fputs("<h2>Notes from the run</h2>\n", file);
        write_messages(file, page->results->note_count, page->results->notes);
    }
    fputs("<h2>To repeat this run</h2>\n", file);
    write_element(file, "<p>Made by ", gamc_maker(page->arena, run), "");
    if (run->seed != GAMC_UNKNOWN_COUNT) {
        fprintf(file, " with the seed %" PRIu64, run->seed);
    }
    fputs(".</p>\n", file);
    if (run->pipeline) {
        fputs("<p>Save this pipeline and give it to <code>gamc-host</code>. If your own program "
              "supplied the model or the data, run that program with the same seed. One build on "
              "one kind of processor gives the same draws, on any number of threads.</p>\n",
              file);
        write_element(file, "<pre id=\"pipeline\">", run->pipeline, "</pre>\n");
    }
    fputs(page->inputs.count > 0 ? "<p>Its inputs, with their SHA-256 checksums:</p>\n<ul>\n" : "",
          file);
    for (size_t i = 0; i < page->inputs.count; i++) {
        const gamc_input *input = &page->inputs.items[i];
        write_element(file, "<li>", input->path, "<br>");
        write_element(file, "<code>", *input->sha256 ? input->sha256 : "unknown", "</code></li>\n");
    }
    fputs(page->inputs.count > 0 ? "</ul>\n" : "", file);
}

void write_foot(const report *page) {
    fprintf(page->file, "<script>\n%s</script></body></html>\n", script);
}
