/* A writer that adopts the user's locale as it is loaded, as a graphics library may. It leaves the
 * decimal mark that it got in mark.txt, and prints numbers with printf on a chain's thread. */
#include <gamc/writer.h>

#include <locale.h>

__attribute__((constructor)) static void adopt_locale(void) {
    setlocale(LC_ALL, "");
    const locale_t before = uselocale(LC_GLOBAL_LOCALE);
    FILE *file = fopen("mark.txt", "w");
    if (file) {
        fprintf(file, "%.1f", 0.5);
        (void)fclose(file);
    }
    uselocale(before);
}

static gamc_status create(const gamc_host *host, const gamc_value *options, const gamc_run *run,
                          void **instance, gamc_error *error) {
    (void)options, (void)run, (void)error;
    *instance = (void *)host;
    return GAMC_OK;
}

static gamc_status begin_chain(void *instance, uint32_t chain, uint64_t warmup, gamc_error *error) {
    (void)chain, (void)warmup, (void)error;
    gamc_log(instance, GAMC_LOG_NOTE, "a chain's thread prints %g", 2.5);
    return GAMC_OK;
}

static const gamc_writer_api api = {.create = create, .begin_chain = begin_chain};

GAMC_PLUGIN = {GAMC_ABI_VERSION, GAMC_KIND_WRITER, "localised", "Calls setlocale", NULL, &api};
