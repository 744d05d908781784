/* Marching squares. A walk keeps a node above the level on its left and a neighbour that is not on
 * its right, and so goes once round each outline. Nodes off the grid count as below. */
#include "canvas.h"

enum { LARGEST_GRID = 128 };

typedef struct node {
    int column, row;
} node;

static bool is_on_grid(const gamc_series *series, node at) {
    return at.column >= 0 && at.row >= 0 && at.column < (int)series->count &&
           at.row < (int)series->count;
}

static double height(const gamc_series *series, node at) {
    return series->extra[(size_t)at.row * series->count + (size_t)at.column];
}

static bool is_inside(const gamc_series *series, node at) {
    return is_on_grid(series, at) && height(series, at) > series->level;
}

static void pen_to_crossing(const gamc_canvas *canvas, const gamc_series *series, node in, node out,
                            gamc_pen *pen) {
    double x = gamc_x_of(series, (size_t)in.column);
    double y = series->y[in.row];
    if (is_on_grid(series, out)) {
        const double share =
            (height(series, in) - series->level) / (height(series, in) - height(series, out));
        x += share * (gamc_x_of(series, (size_t)out.column) - x);
        y += share * (series->y[out.row] - y);
    }
    gamc_pen_to(pen, gamc_pixel(&canvas->x, x), gamc_pixel(&canvas->y, y));
}

/* `walked` marks the nodes whose edge to the left has been crossed. */
static void walk(const gamc_canvas *canvas, const gamc_series *series, node in,
                 bool walked[LARGEST_GRID][LARGEST_GRID], gamc_pen *pen) {
    node out = {in.column - 1, in.row};
    pen->down = false;
    for (;;) {
        pen_to_crossing(canvas, series, in, out, pen);
        if (out.column < in.column) {
            if (walked[in.row][in.column]) {
                return;
            }
            walked[in.row][in.column] = true;
        }
        const node ahead = {in.row - out.row, out.column - in.column};
        const node next_in = {in.column + ahead.column, in.row + ahead.row};
        const node next_out = {out.column + ahead.column, out.row + ahead.row};
        if (is_inside(series, next_out)) {
            in = next_out;
        } else if (is_inside(series, next_in)) {
            in = next_in;
            out = next_out;
        } else {
            out = next_in;
        }
    }
}

void gamc_trace_contour(const gamc_canvas *canvas, const gamc_series *series, gamc_pen *pen) {
    bool walked[LARGEST_GRID][LARGEST_GRID] = {0};
    const int size = series->count <= LARGEST_GRID ? (int)series->count : 0;
    for (int row = 0; row < size; row++) {
        for (int column = 0; column < size; column++) {
            const node at = {column, row};
            if (!walked[row][column] && is_inside(series, at) &&
                !is_inside(series, (node){column - 1, row})) {
                walk(canvas, series, at, walked, pen);
            }
        }
    }
}
