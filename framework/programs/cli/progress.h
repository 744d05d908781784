/* Progress as one line of text. */
#ifndef GAMC_PROGRESS_H
#define GAMC_PROGRESS_H

#include <gamc/gamc.h>

enum { GAMC_PROGRESS_SIZE = 160 };

/* With a `width`, the line has a bar if there is room, and never exceeds that many characters.
 * With 0 it has no bar. */
void gamc_format_progress(const gamc_progress *progress, double elapsed_seconds, int width,
                          char line[GAMC_PROGRESS_SIZE]);

#endif
