/* Each figure of the fit as files of its own, at a journal's size. */
#include "formats.h"
#include "names.h"

#include <gamc/sdk/escape.h>
#include <gamc/sdk/text.h>
#include <gamc/writer.h>

#include <math.h>

enum { SVG, PDF, CSV, FORMAT_COUNT };
static const char *const format_names[] = {"svg", "pdf", "csv", NULL};

/* It has a line "NAME: CAPTION" for each figure, which also tells a later run what is left over. */
static const char captions_name[] = "captions.txt";
enum { LARGEST_CAPTIONS = 1 << 20 };

/* A figure's text is 12 pixels high, which makes 8 points. */
static const double points_a_pixel = 8.0 / 12.0;
static const double points_a_mm = 72.0 / 25.4;
/* Of the rows' heights on a screen, for a figure of the default column's width. */
static const double column_scale = 0.68;

typedef struct figures_writer {
    gamc_arena arena;
    const gamc_host *host;
    const gamc_value *options;
    const char *folder;
    bool wants[FORMAT_COUNT];
    const pdf_library *pdf;
    figure_names names;
    const char *captions;
} figures_writer;

static const char *path_of(figures_writer *writer, const char *name, int format) {
    return gamc_print_text(&writer->arena, "%s/%s.%s", writer->folder, name, format_names[format]);
}

static const char *captions_path(figures_writer *writer) {
    return gamc_print_text(&writer->arena, "%s/%s", writer->folder, captions_name);
}

static gamc_status print_svg(FILE *file, const void *figure, gamc_error *error) {
    (void)error;
    gamc_write_svg(file, figure);
    return GAMC_OK;
}

static gamc_status print_text(FILE *file, const void *text, gamc_error *error) {
    (void)error;
    fputs(text, file);
    return GAMC_OK;
}

static gamc_figure size_for_print(figures_writer *writer, const gamc_drawing *drawing) {
    const double mm =
        gamc_number(writer->options, drawing->is_wide ? "page_width" : "column_width");
    gamc_figure figure = gamc_size_drawing(&writer->arena, drawing,
                                           round(mm * points_a_mm / points_a_pixel), column_scale);
    figure.points_a_pixel = points_a_pixel;
    return figure;
}

static gamc_status take(void *context, const gamc_drawing *drawing, gamc_error *error) {
    figures_writer *writer = context;
    gamc_arena *arena = &writer->arena;
    const gamc_figure figure = size_for_print(writer, drawing);
    const char *name = take_figure_name(&writer->names, drawing);
    if (!name) {
        gamc_log(writer->host, GAMC_LOG_WARNING, "there are too many figures to write '%s'",
                 figure.title);
        return GAMC_OK;
    }
    const char *mode = drawing->mode > 0 ? gamc_print_text(arena, ", mode %u", drawing->mode) : "";
    writer->captions =
        gamc_print_text(arena, "%s%s: %s%s.%s%s\n", writer->captions, name,
                        gamc_plain_text(arena, figure.title), mode, drawing->caption ? " " : "",
                        gamc_plain_text(arena, drawing->caption ? drawing->caption : ""));
    GAMC_TRY(gamc_arena_check(arena, error));
    if (writer->wants[SVG]) {
        GAMC_TRY(gamc_write_whole(path_of(writer, name, SVG), print_svg, &figure, error));
    }
    if (writer->wants[PDF]) {
        const pdf_job job = {writer->pdf, &figure};
        GAMC_TRY(gamc_write_whole(path_of(writer, name, PDF), print_pdf, &job, error));
    }
    /* The numbers of a corner plot are the draws. */
    if (writer->wants[CSV] && strcmp(figure.title, GAMC_CORNER_TITLE) != 0) {
        GAMC_TRY(gamc_write_whole(path_of(writer, name, CSV), print_numbers, &figure, error));
    }
    return GAMC_OK;
}

static void remark(void *context, const char *text) {
    gamc_log(((figures_writer *)context)->host, GAMC_LOG_NOTE, "%s", text);
}

/* Those that are named; or else the headline values, if the model has any; or else the first. */
static size_t choose_for_corner(const gamc_view *view, const gamc_value *wanted, uint32_t *chosen) {
    const uint32_t count = gamc_quantity_count(view->results->run);
    bool has_headlines = false;
    for (uint32_t i = 0; i < count; i++) {
        has_headlines |= view->estimates[i].about.flags & GAMC_DESCRIPTION_HEADLINE;
    }
    size_t size = 0;
    for (uint32_t i = 0; i < count && size < GAMC_MOST_CORNER; i++) {
        const gamc_estimate *own = &view->estimates[i];
        bool is_wanted =
            !wanted && (!has_headlines || own->about.flags & GAMC_DESCRIPTION_HEADLINE);
        for (uint64_t j = 0; wanted && j < wanted->count; j++) {
            is_wanted |= gamc_names_quantity(wanted->items[j].text, own->about.name);
        }
        if (is_wanted && own->summary.sd > 0.0) {
            chosen[size++] = i;
        }
    }
    return size;
}

static gamc_status finish(void *instance, const gamc_results *results, gamc_error *error) {
    figures_writer *writer = instance;
    const gamc_drawing_sink sink = {writer, writer->host, SIZE_MAX, take, remark};
    gamc_view view;
    GAMC_TRY(gamc_open_view(&writer->arena, results, &view, error));
    GAMC_TRY(gamc_draw_fit(&view, &sink, error));
    GAMC_TRY(gamc_draw_model_figures(&view, gamc_find(writer->options, "with"), &sink, error));
    uint32_t chosen[GAMC_MOST_CORNER];
    const size_t count = choose_for_corner(&view, gamc_find(writer->options, "parameters"), chosen);
    if (count > 0) {
        gamc_drawing corner;
        GAMC_TRY(gamc_draw_corner(&view, count, chosen, true, &corner, error));
        GAMC_TRY(take(writer, &corner, error));
    }
    return gamc_write_whole(captions_path(writer), print_text, writer->captions, error);
}

static void add_files(figures_writer *writer, const char *name, const gamc_file_list *list) {
    for (int format = 0; format < FORMAT_COUNT; format++) {
        list->add(list->context, path_of(writer, name, format));
    }
}

/* Such as the figure of a planet that an earlier run had, and this one has not. */
static void add_leftovers(figures_writer *writer, const gamc_file_list *list) {
    gamc_text_file earlier;
    gamc_error absent;
    if (gamc_is_stream(captions_path(writer)) ||
        gamc_read_text(&writer->arena, captions_path(writer), LARGEST_CAPTIONS, &earlier,
                       &absent) != GAMC_OK) {
        return;
    }
    char *rest = NULL;
    for (char *line = strtok_r(earlier.text, "\n", &rest); line;
         line = strtok_r(NULL, "\n", &rest)) {
        char *end = line + strspn(line, name_letters);
        bool is_leftover = end > line && *end == ':';
        *end = '\0';
        for (size_t i = 0; i < writer->names.count; i++) {
            is_leftover &= strcmp(line, writer->names.items[i]) != 0;
        }
        if (is_leftover) {
            add_files(writer, line, list);
        }
    }
}

static gamc_status files(void *instance, const gamc_file_list *list, gamc_error *error) {
    figures_writer *writer = instance;
    list->add(list->context, captions_path(writer));
    for (size_t i = 0; i < writer->names.count; i++) {
        add_files(writer, writer->names.items[i], list);
    }
    add_leftovers(writer, list);
    return gamc_arena_check(&writer->arena, error);
}

static gamc_status create(const gamc_host *host, const gamc_value *options, const gamc_run *run,
                          void **instance, gamc_error *error) {
    figures_writer *writer = *instance = gamc_new(sizeof *writer);
    if (!writer) {
        return gamc_out_of_memory(error);
    }
    writer->host = host;
    writer->options = options;
    writer->folder = gamc_text(options, "path");
    writer->captions = "";
    const gamc_value *formats = gamc_find(options, "formats");
    for (uint64_t i = 0; i < formats->count; i++) {
        writer->wants[formats->items[i].integer] = true;
    }
    if (writer->wants[PDF]) {
        GAMC_TRY(load_pdf_library(&writer->arena, formats->where, &writer->pdf, error));
    }
    writer->names = list_figure_names(&writer->arena, run);
    GAMC_TRY(gamc_arena_check(&writer->arena, error));
    GAMC_TRY(gamc_check_wanted(gamc_find(options, "parameters"), run, error));
    return gamc_check_requested(gamc_find(options, "with"), run, error);
}

#define WIDTH_OPTION(key, usual, text)                                                             \
    {                                                                                              \
        .name = (key), .type = GAMC_TYPE_NUMBER,                                                   \
        .flags = GAMC_OPTION_AT_LEAST | GAMC_OPTION_AT_MOST, .default_value = (usual),             \
        .minimum = 50, .maximum = 500, .help = (text)                                              \
    }

static const gamc_option options[] = {
    {.name = "path",
     .type = GAMC_TYPE_OUTPUT_PATH,
     .default_value = "figures",
     .help = "the folder to write into"},
    {.name = "formats",
     .type = GAMC_TYPE_CHOICE,
     .flags = GAMC_OPTION_LIST,
     .default_value = "[svg, pdf, csv]",
     .choices = format_names,
     .help = "the files of each figure; csv holds its numbers"},
    WIDTH_OPTION("column_width", "85", "the width of a figure, in mm"),
    WIDTH_OPTION("page_width", "180", "the width of a wide figure, such as a time series, in mm"),
    {.name = "parameters",
     .type = GAMC_TYPE_TEXT,
     .flags = GAMC_OPTION_LIST,
     .help = "the parameters of the corner plot, such as [P, K.1]; by default the main ones"},
    GAMC_REQUEST_OPTION,
    {0}};

static const gamc_writer_api api = {
    .create = create, .destroy = gamc_delete, .files = files, .finish = finish};

GAMC_PLUGIN = {.abi_version = GAMC_ABI_VERSION,
               .kind = GAMC_KIND_WRITER,
               .name = "figures",
               .summary = "Each figure as SVG and PDF at a journal's size, and its numbers as CSV",
               .options = options,
               .api = &api};
