/* The version that each stored result states. A key, column or comment may be added without raising
 * it, since readers pass over what they do not know. docs/reference/outputs.md describes each
 * layout. */
#ifndef GAMC_SUPPORT_FORMATS_H
#define GAMC_SUPPORT_FORMATS_H

enum {
    GAMC_CSV_FORMAT = 1,
    GAMC_SUMMARY_FORMAT = 1,
    GAMC_NETCDF_FORMAT = 1,
    GAMC_COMPARISON_FORMAT = 1,
    GAMC_PEAKS_FORMAT = 1
};

#endif
