/* How far to round a value, given its uncertainty. */
#ifndef GAMC_SUPPORT_ROUNDED_H
#define GAMC_SUPPORT_ROUNDED_H

/* The decimal places at which `uncertainty`, which is positive, is 15 to 150 units of the last
 * place. That is two digits or so, and the same for 0.99 as for 1.01. */
int gamc_decimals_for(double uncertainty);

#endif
