/* The locale in which the host runs plugins. */
#ifndef GAMC_SUPPORT_LOCALE_H
#define GAMC_SUPPORT_LOCALE_H

/* Holds the calling thread to the "C" locale, whatever setlocale is told later. The host does this
 * in each thread that runs plugins, so there printf and strtod use a decimal point too. */
void gamc_use_plain_locale(void);

#endif
