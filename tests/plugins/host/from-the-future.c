/* Past the version, a descriptor of another ABI may hold anything. */
#include <gamc/plugin.h>

GAMC_PLUGIN = {.abi_version = GAMC_ABI_VERSION + 6};
