/* A figure's layout: the legend on top, then a grid of frames with room for what their axes say. */
#include "canvas.h"

#include <gamc/sdk/escape.h>

#include <string.h>

/* In pixels. */
enum {
    DEFAULT_WIDTH = 640,
    LINE = 15,      /* from one line of text to the next */
    TICK = 4,       /* a tick's length */
    EDGE = 6,       /* around the figure */
    JOINED_GAP = 7, /* between joined plots */
    OVERHANG = 14,  /* of the last label of x */
    NOTE_GAP = 8,
    LONGEST_ENTRY = 240
};

enum { MOST_ENTRIES = 24, TITLE_SIZE = 400 };
static const double golden_section = 0.618;

typedef struct layout {
    const gamc_figure *figure;
    size_t rows, columns;
    double width;
    double left, below, above; /* room beside a frame, where it shows an axis or has a title */
    double frame_width;
} layout;

/* "P.1 − 4.23" and "(10⁻⁵ d)", on one line where that fits. */
typedef struct axis_title {
    char lines[2][TITLE_SIZE];
    int count;
    size_t lowered_from, lowered_to; /* in the first line */
} axis_title;

static axis_title title_of(const gamc_axis *axis, const gamc_ticks *ticks, double room) {
    axis_title title = {.count = 0};
    const char *unit = axis->unit ? axis->unit : "";
    const char *factor = ticks->factor.text;
    char name[TITLE_SIZE / 2];
    char measure[TITLE_SIZE / 2] = "";
    const char *label = axis->label ? axis->label : "";
    const char *subscript = axis->subscript ? axis->subscript : "";
    snprintf(name, sizeof name, "%.100s%.40s%s", label, subscript, ticks->offset.text);
    title.lowered_from = strnlen(label, 100);
    title.lowered_to = title.lowered_from + strnlen(subscript, 40);
    if (*unit || *factor) {
        snprintf(measure, sizeof measure, " (%s%s%s%.120s)", *unit ? "" : "×", factor,
                 *factor && *unit ? " " : "", unit);
    }
    snprintf(title.lines[0], TITLE_SIZE, "%s%s", name, measure);
    title.count = title.lines[0][0] != '\0';
    if (*name && *measure && gamc_text_width(title.lines[0], GAMC_FONT_SIZE) > room) {
        snprintf(title.lines[0], TITLE_SIZE, "%s", name);
        snprintf(title.lines[1], TITLE_SIZE, "%s", measure + 1);
        title.count = 2;
    }
    return title;
}

static double frame_height(const layout *grid, size_t row) {
    const gamc_figure *figure = grid->figure;
    if (figure->row_heights) {
        return figure->row_heights[row];
    }
    if (figure->plot_height > 0.0) {
        return figure->plot_height;
    }
    return round(grid->frame_width * (figure->joined ? 1.0 : golden_section));
}

/* One plot with its scales and ticks, with its frame's corner at the origin. */
typedef struct panel {
    const gamc_plot *plot;
    gamc_canvas canvas;
    gamc_ticks x_ticks, y_ticks;
    axis_title x_title, y_title;
    bool shows_x, shows_y;
} panel;

static panel panel_at(const layout *grid, size_t row, size_t column) {
    const gamc_figure *figure = grid->figure;
    const bool joined = figure->joined;
    panel made = {.plot = &figure->plots[row * grid->columns + column],
                  .shows_x = !joined || row + 1 == grid->rows,
                  .shows_y = !joined || column == 0};
    const gamc_plot *top = made.plot;
    for (size_t i = row; joined && i-- > 0;) {
        const gamc_plot *higher = &figure->plots[i * grid->columns + column];
        top = higher->series_count > 0 ? higher : top;
    }
    const size_t top_row = (size_t)(top - figure->plots) / grid->columns;
    gamc_scale *x = &made.canvas.x;
    gamc_scale *y = &made.canvas.y;
    *x = gamc_fit_scale(top, joined ? grid->rows - top_row : 1, grid->columns, false);
    *y = gamc_fit_scale(made.plot, 1, 0, true);
    x->end = grid->frame_width;
    y->start = frame_height(grid, row);
    made.x_ticks = gamc_choose_ticks(&made.plot->x, x, false, joined && grid->columns > 1);
    made.y_ticks = gamc_choose_ticks(&made.plot->y, y, true, joined && grid->rows > 1);
    made.x_title = title_of(&made.plot->x, &made.x_ticks, x->end);
    made.y_title = title_of(&made.plot->y, &made.y_ticks, y->start);
    return made;
}

/* The title and the notes, with the last line just above the frame. Returns the number of lines.
 * With no file, it only counts them. */
static int draw_heading(FILE *file, const gamc_plot *plot, double width, int lines) {
    int line = 0;
    double x = 0.0;
    for (size_t i = plot->title ? 0 : 1; i <= plot->note_count; i++) {
        const char *text = i == 0 ? plot->title : plot->notes[i - 1];
        const double size = i == 0 ? GAMC_FONT_SIZE : GAMC_TICK_FONT_SIZE;
        const double length = gamc_text_width(text, size);
        if (line == 0 || x + length > width) {
            line++;
            x = 0.0;
        }
        if (file) {
            gamc_draw_text(
                file, text,
                (gamc_text_place){x, LINE * (line - lines) - EDGE, "start", size, .room = width});
        }
        x += length + NOTE_GAP;
    }
    return line;
}

static double column_gap(const layout *grid) {
    return grid->figure->joined ? JOINED_GAP : grid->left + OVERHANG;
}

static double row_gap(const layout *grid) {
    return grid->figure->joined ? JOINED_GAP : grid->below + EDGE + grid->above;
}

/* The ticks depend on the frames' size, and that on the ticks. The margins only ever grow, and
 * have settled by the third round. */
static layout lay_out(const gamc_figure *figure) {
    layout grid = {.figure = figure,
                   .rows = figure->rows ? figure->rows : 1,
                   .columns = figure->columns ? figure->columns : 1,
                   .width = figure->width > 0.0 ? figure->width : DEFAULT_WIDTH};
    const double columns = (double)grid.columns;
    for (int pass = 0;; pass++) {
        const double taken = EDGE + grid.left + (columns - 1.0) * column_gap(&grid) + OVERHANG;
        grid.frame_width = fmax(floor((grid.width - taken) / columns), LINE);
        const layout before = grid;
        for (size_t i = 0; pass < 3 && i < grid.rows * grid.columns; i++) {
            if (figure->plots[i].series_count == 0) {
                continue;
            }
            const panel part = panel_at(&before, i / grid.columns, i % grid.columns);
            const double left = LINE * part.y_title.count + ceil(part.y_ticks.widest) + 2 * TICK;
            const double below = LINE * (part.x_title.count + (part.x_ticks.count > 0)) + TICK;
            grid.left = fmax(grid.left, part.shows_y ? left : 0.0);
            grid.below = fmax(grid.below, part.shows_x ? below : 0.0);
            const int lines = draw_heading(NULL, part.plot, grid.frame_width, 0);
            grid.above = fmax(grid.above, lines > 0 ? LINE * lines + TICK : 0.0);
        }
        if (grid.left == before.left) {
            return grid;
        }
    }
}

/* At each whole multiple of a power of ten, where there is room. */
static void draw_minor_ticks(FILE *file, const panel *part, bool vertical) {
    const double shortest_decade = 28.0;
    const gamc_scale *scale = vertical ? &part->canvas.y : &part->canvas.x;
    const double decade = fabs(scale->end - scale->start) / (scale->high - scale->low);
    if (!scale->logarithmic || decade < shortest_decade) {
        return;
    }
    for (int power = (int)floor(scale->low); power <= scale->high; power++) {
        for (int multiple = 1; multiple < 10; multiple++) {
            const double place = power + log10(multiple);
            if (place < scale->low || place > scale->high) {
                continue;
            }
            const double share = (place - scale->low) / (scale->high - scale->low);
            const gamc_numeral pixel =
                gamc_tenths(scale->start + share * (scale->end - scale->start));
            if (vertical) {
                fprintf(file, "M0 %sh-%d", pixel.text, TICK / 2);
            } else {
                fprintf(file, "M%s %sv%d", pixel.text, gamc_tenths(part->canvas.y.start).text,
                        TICK / 2);
            }
        }
    }
}

static void draw_frame(FILE *file, const panel *part) {
    const double width = part->canvas.x.end;
    const double height = part->canvas.y.start;
    fprintf(file, "<path fill=\"none\" stroke=\"#444\" stroke-width=\".8\" d=\"M0 0H%sV%sH0z",
            gamc_tenths(width).text, gamc_tenths(height).text);
    for (size_t i = 0; i < part->x_ticks.count; i++) {
        fprintf(file, "M%s %sv%d", gamc_tenths(part->x_ticks.pixels[i]).text,
                gamc_tenths(height).text, part->shows_x ? TICK : TICK / 2);
    }
    for (size_t i = 0; i < part->y_ticks.count; i++) {
        fprintf(file, "M0 %sh-%d", gamc_tenths(part->y_ticks.pixels[i]).text,
                part->shows_y ? TICK : TICK / 2);
    }
    draw_minor_ticks(file, part, false);
    draw_minor_ticks(file, part, true);
    fputs("\"/>", file);
}

static void draw_title_line(FILE *file, const axis_title *title, int line, gamc_text_place place) {
    place.lowered_from = title->lowered_from;
    place.lowered_to = line == 0 ? title->lowered_to : 0;
    gamc_draw_text(file, title->lines[line], place);
}

static void draw_labels(FILE *file, const layout *grid, const panel *part) {
    const double width = part->canvas.x.end;
    const double height = part->canvas.y.start;
    draw_heading(file, part->plot, width, draw_heading(NULL, part->plot, width, 0));
    gamc_draw_text(file, part->plot->inset,
                   (gamc_text_place){width - EDGE, LINE - 2, "end", GAMC_TICK_FONT_SIZE,
                                     .room = width - 2 * EDGE, .has_backing = true});
    for (size_t i = 0; part->shows_x && i < part->x_ticks.count; i++) {
        const char *label = part->x_ticks.labels[i].text;
        const double last = width + OVERHANG - gamc_text_width(label, GAMC_TICK_FONT_SIZE) / 2.0;
        gamc_draw_text(file, label,
                       (gamc_text_place){fmin(part->x_ticks.pixels[i], last), height + LINE + 1,
                                         "middle", .size = GAMC_TICK_FONT_SIZE});
    }
    for (size_t i = 0; part->shows_y && i < part->y_ticks.count; i++) {
        gamc_draw_text(file, part->y_ticks.labels[i].text,
                       (gamc_text_place){-TICK - 2, part->y_ticks.pixels[i] + 4, "end",
                                         .size = GAMC_TICK_FONT_SIZE});
    }
    for (int i = 0; part->shows_x && i < part->x_title.count; i++) {
        const double y = height + LINE * (i + 1 + (part->x_ticks.count > 0)) + 2;
        draw_title_line(file, &part->x_title, i,
                        (gamc_text_place){width / 2.0, y, "middle", GAMC_FONT_SIZE, .room = width});
    }
    for (int i = 0; part->shows_y && i < part->y_title.count; i++) {
        const double x = LINE * (i + 1) - 6 - grid->left;
        draw_title_line(
            file, &part->y_title, i,
            (gamc_text_place){x, height / 2.0, "middle", GAMC_FONT_SIZE, height, .upright = true});
    }
}

static void draw_panel(FILE *file, const layout *grid, panel *part, double x, double y) {
    const gamc_numeral width = gamc_tenths(part->canvas.x.end);
    const gamc_numeral height = gamc_tenths(part->canvas.y.start);
    /* An inner svg clips without an id, which could clash with another figure's on the page. */
    fprintf(file,
            "\n<g transform=\"translate(%s %s)\"><svg width=\"%s\" height=\"%s\">"
            "<g transform=\"scale(.1)\" fill=\"none\" stroke-linejoin=\"round\">",
            gamc_tenths(x).text, gamc_tenths(y).text, width.text, height.text);
    part->canvas.file = file;
    for (size_t i = 0; i < part->plot->series_count; i++) {
        gamc_draw_series(&part->canvas, &part->plot->series[i]);
    }
    fputs("</g></svg>", file);
    draw_frame(file, part);
    draw_labels(file, grid, part);
    fputs("</g>", file);
}

static size_t find_entries(const layout *grid, const gamc_series *entries[MOST_ENTRIES]) {
    size_t count = 0;
    for (size_t i = 0; !grid->figure->no_legend && i < grid->rows * grid->columns; i++) {
        const gamc_plot *plot = &grid->figure->plots[i];
        for (size_t j = 0; j < plot->series_count && count < MOST_ENTRIES; j++) {
            const char *label = plot->series[j].label;
            size_t seen = 0;
            while (label && seen < count && strcmp(entries[seen]->label, label) != 0) {
                seen++;
            }
            if (label && seen == count) {
                entries[count++] = &plot->series[j];
            }
        }
    }
    return count;
}

/* Returns its height. With no file, it only measures. */
static double draw_legend(FILE *file, const layout *grid) {
    const gamc_series *entries[MOST_ENTRIES];
    const size_t count = find_entries(grid, entries);
    const double start = EDGE + grid->left;
    const double room = fmin(LONGEST_ENTRY, grid->width - start - GAMC_SAMPLE_WIDTH - 2 * EDGE);
    double x = start;
    double y = count > 0 ? LINE : 0.0;
    for (size_t i = 0; i < count; i++) {
        const double text = fmin(gamc_text_width(entries[i]->label, GAMC_TICK_FONT_SIZE), room);
        if (x > start && x + GAMC_SAMPLE_WIDTH + TICK + text > grid->width) {
            x = start;
            y += LINE;
        }
        if (file) {
            gamc_draw_sample(file, entries[i], x, y - 4.0);
            gamc_draw_text(file, entries[i]->label,
                           (gamc_text_place){x + GAMC_SAMPLE_WIDTH + TICK, y, "start",
                                             GAMC_TICK_FONT_SIZE, .room = room});
        }
        x += GAMC_SAMPLE_WIDTH + TICK + text + 2 * TICK;
    }
    return y;
}

void gamc_write_svg(FILE *file, const gamc_figure *figure) {
    const layout grid = lay_out(figure);
    const double top = draw_legend(NULL, &grid) + EDGE + 2 + grid.above;
    double height = top + (double)(grid.rows - 1) * row_gap(&grid) + grid.below + EDGE;
    for (size_t row = 0; row < grid.rows; row++) {
        height += frame_height(&grid, row);
    }
    const gamc_numeral across = gamc_tenths(grid.width);
    const gamc_numeral down = gamc_tenths(height);
    const bool is_printed = figure->points_a_pixel > 0.0;
    const double scale = is_printed ? figure->points_a_pixel : 1.0;
    const char *unit = is_printed ? "pt" : "";
    fprintf(
        file,
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%s%s\" height=\"%s%s\" viewBox=\"0 0 %s "
        "%s\" role=\"img\" font-family=\"Helvetica,Arial,sans-serif\" font-size=\"%d\" "
        "text-anchor=\"middle\" fill=\"#111\"><title>",
        gamc_tenths(scale * grid.width).text, unit, gamc_tenths(scale * height).text, unit,
        across.text, down.text, GAMC_TICK_FONT_SIZE);
    gamc_write_xml_text(file, figure->title ? figure->title : "");
    fputs("</title><rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>", file);
    draw_legend(file, &grid);
    double y = top;
    for (size_t row = 0; row < grid.rows; row++) {
        for (size_t column = 0; column < grid.columns; column++) {
            if (figure->plots[row * grid.columns + column].series_count > 0) {
                panel part = panel_at(&grid, row, column);
                const double x =
                    EDGE + grid.left + (double)column * (grid.frame_width + column_gap(&grid));
                draw_panel(file, &grid, &part, x, y);
            }
        }
        y += frame_height(&grid, row) + row_gap(&grid);
    }
    fputs("\n</svg>\n", file);
}
