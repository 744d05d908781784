/* The draws as netCDF-4, in the layout of ArviZ's InferenceData. The netCDF library is not
 * thread-safe, so only `finish` calls it, on the main thread. */
#include "support/results/summary.h"
#include "writer.h"

#include <gamc/sdk/escape.h>
#include <gamc/sdk/output.h>
#include <gamc/writer.h>

#include <errno.h>
#include <math.h>

/* After a file has failed to close, as on a full disk, HDF5's exit handler crashes on it. This
 * keeps the handler from being set. It is weak, as only netCDF's own build knows where HDF5 is. */
extern int H5dont_atexit(void) __attribute__((weak));
/* netCDF stops HDF5 from printing its harmless errors only on the thread that first calls it. */
extern int H5Eset_auto2(int64_t stack, void *printer, void *data) __attribute__((weak));

void begin_group_of_draws(netcdf_writer *writer, const char *name) {
    begin_group(&writer->set, name);
    writer->dimensions[0] = add_dimension(&writer->set, "chain", writer->run->chain_count);
    writer->dimensions[1] = add_dimension(&writer->set, "draw", writer->draws);
}

size_t draws_in_block(const netcdf_writer *writer, size_t size, size_t first) {
    const size_t room = size > 0 && size < BLOCK_VALUES ? BLOCK_VALUES / size : 1;
    return writer->draws - first < room ? writer->draws - first : room;
}

gamc_status read_block(netcdf_writer *writer, const gamc_variable *variable, uint32_t chain,
                       size_t first, size_t count, gamc_error *error) {
    const gamc_results *results = writer->results;
    for (size_t i = 0; i < variable->size; i++) {
        size_t place = 0;
        for (size_t axis = 0, rest = i; axis < variable->rank; rest /= variable->extents[axis++]) {
            place = place * variable->extents[axis] + rest % variable->extents[axis];
        }
        GAMC_TRY(results->read_column(results->context, chain, variable->columns[i], first, count,
                                      writer->column, error));
        for (size_t draw = 0; draw < count; draw++) {
            writer->block[draw * variable->size + place] = writer->column[draw];
        }
    }
    return GAMC_OK;
}

/* Of a vector whose elements all have one; else NULL. */
static const char **labels_of(netcdf_writer *writer, const gamc_variable *variable) {
    const gamc_run *run = writer->run;
    const char **labels =
        variable->rank == 1 ? gamc_allocate(&writer->arena, variable->size, sizeof *labels) : NULL;
    for (size_t i = 0; labels && i < variable->size; i++) {
        const char *label = gamc_display_of(run, variable->columns[i] - run->statistic_count).label;
        if (!label) {
            return NULL;
        }
        labels[i] = gamc_plain_text(&writer->arena, label);
    }
    return labels;
}

gamc_status write_variable(netcdf_writer *writer, const gamc_variable *variable, nc_type type,
                           gamc_error *error) {
    dataset *set = &writer->set;
    size_t start[HIGHEST_RANK] = {0};
    size_t extents[HIGHEST_RANK] = {1};
    for (size_t axis = 0; axis < variable->rank; axis++) {
        extents[2 + axis] = variable->extents[axis];
        const char *name = gamc_print_text(&set->arena, "%s_dim_%zu", variable->name, axis);
        writer->dimensions[2 + axis] =
            add_labelled_dimension(set, name, extents[2 + axis], labels_of(writer, variable));
    }
    const char *unit = writer->run->columns[variable->columns[0]].unit;
    for (size_t i = 1; unit && i < variable->size; i++) {
        const char *other = writer->run->columns[variable->columns[i]].unit;
        unit = other && strcmp(unit, other) == 0 ? unit : NULL;
    }
    const int id =
        add_variable(set, variable->name, unit, type, 2 + variable->rank, writer->dimensions);
    if (type == NC_BYTE) {
        add_text(set, id, "dtype", "bool");
    }
    for (uint32_t chain = 0; chain < writer->run->chain_count; chain++) {
        start[0] = chain;
        for (start[1] = 0; start[1] < writer->draws; start[1] += extents[1]) {
            extents[1] = draws_in_block(writer, variable->size, start[1]);
            GAMC_TRY(read_block(writer, variable, chain, start[1], extents[1], error));
            for (size_t i = 0; type != NC_DOUBLE && i < extents[1]; i++) {
                writer->block[i] = isfinite(writer->block[i]) ? writer->block[i] : 0.0;
            }
            ATTEMPT(set, nc_put_vara_double(set->group, id, start, extents, writer->block));
        }
    }
    return GAMC_OK;
}

static gamc_status write_posterior(netcdf_writer *writer, gamc_error *error) {
    begin_group_of_draws(writer, "posterior");
    describe_run(writer);
    for (size_t i = 0; i < writer->variables.count; i++) {
        GAMC_TRY(write_variable(writer, &writer->variables.items[i], NC_DOUBLE, error));
    }
    return gamc_arena_check(&writer->arena, error);
}

static gamc_status write_statistics(netcdf_writer *writer, gamc_error *error) {
    /* ArviZ's names. Any other column only loses its "__". */
    static const struct {
        const char *ours, *theirs;
        nc_type type;
    } known[] = {{"accept_stat__", "acceptance_rate", NC_DOUBLE},
                 {"stepsize__", "step_size", NC_DOUBLE},
                 {"treedepth__", "tree_depth", NC_INT64},
                 {"n_leapfrog__", "n_steps", NC_INT64},
                 {"divergent__", "diverging", NC_BYTE}};
    begin_group_of_draws(writer, "sample_stats");
    for (uint32_t column = 0; column < writer->run->statistic_count; column++) {
        const char *name = writer->run->columns[column].name;
        const size_t length = strlen(name);
        const size_t stem =
            length > 2 && strcmp(name + length - 2, "__") == 0 ? length - 2 : length;
        gamc_variable variable = {.name = gamc_print_text(&writer->arena, "%.*s", (int)stem, name),
                                  .size = 1,
                                  .columns = &column};
        nc_type type = NC_DOUBLE;
        for (size_t i = 0; i < sizeof known / sizeof *known; i++) {
            if (strcmp(name, known[i].ours) == 0) {
                variable.name = known[i].theirs;
                type = known[i].type;
            }
        }
        GAMC_TRY(write_variable(writer, &variable, type, error));
    }
    return GAMC_OK;
}

static gamc_status write_groups(netcdf_writer *writer, gamc_error *error) {
    writer->set.group = writer->set.file;
    describe_run(writer);
    GAMC_TRY(write_posterior(writer, error));
    GAMC_TRY(write_statistics(writer, error));
    GAMC_TRY(write_observation_groups(writer, error));
    return gamc_arena_check(&writer->set.arena, error);
}

static gamc_status finish(void *instance, const gamc_results *results, gamc_error *error) {
    netcdf_writer *writer = instance;
    dataset *set = &writer->set;
    writer->results = results;
    writer->draws = gamc_totals_of(results).draws;
    writer->column = gamc_doubles(&writer->arena, BLOCK_VALUES);
    writer->block = gamc_doubles(&writer->arena, BLOCK_VALUES + (size_t)writer->run->column_count);
    const char *draft = gamc_draft_path(&writer->arena, writer->path);
    /* The library takes a path that looks like a URL for one, and trims leading spaces. */
    draft = gamc_print_text(&writer->arena, "%s%s", draft[0] == '/' ? "" : "./", draft);
    GAMC_TRY(gamc_arena_check(&writer->arena, error));

    if (H5dont_atexit) {
        H5dont_atexit();
    }
    if (H5Eset_auto2) {
        H5Eset_auto2(0, NULL, NULL);
    }
    gamc_status status = GAMC_OK;
    errno = 0;
    set->status = nc_create(draft, NC_NETCDF4 | NC_CLOBBER, &set->file);
    if (set->status == NC_NOERR) {
        status = write_groups(writer, error);
        const int closed = nc_close(set->file);
        ATTEMPT(set, closed);
    }
    if (status == GAMC_OK && set->status != NC_NOERR) {
        const bool no_room = errno == ENOSPC || errno == EFBIG || errno == EDQUOT;
        status = GAMC_FAIL(error, "cannot write %s: %s", writer->path,
                           nc_strerror(no_room ? errno : set->status));
    }
    return gamc_publish(draft, writer->path, status, error);
}

static gamc_status create(const gamc_host *host, const gamc_value *options, const gamc_run *run,
                          void **instance, gamc_error *error) {
    (void)host;
    netcdf_writer *writer = *instance = gamc_new(sizeof *writer);
    if (!writer) {
        return gamc_out_of_memory(error);
    }
    writer->path = gamc_text(options, "path");
    writer->run = run;
    if (gamc_is_stream(writer->path)) {
        return GAMC_REFUSE(error, NULL, "%s is a device or a pipe, and netCDF needs a file",
                           writer->path);
    }
    GAMC_TRY(gamc_choose_variables(&writer->arena, run, options, &writer->variables, error));
    return plan_observations(writer, options, error);
}

static void destroy(void *instance) {
    netcdf_writer *writer = instance;
    if (writer->workspace && writer->run->model_api->destroy_workspace) {
        writer->run->model_api->destroy_workspace(writer->workspace);
    }
    gamc_arena_free(&writer->set.arena);
    gamc_delete(writer);
}

static gamc_status files(void *instance, const gamc_file_list *list, gamc_error *error) {
    (void)error;
    list->add(list->context, ((const netcdf_writer *)instance)->path);
    return GAMC_OK;
}

static const gamc_option options[] = {
    {.name = "path",
     .type = GAMC_TYPE_OUTPUT_PATH,
     .default_value = "posterior.nc",
     .help = "the file to write"},
    {.name = "log_likelihood",
     .type = GAMC_TYPE_BOOLEAN,
     .default_value = "false",
     .help = "whether to store each observation's log likelihood, for cross-validation"},
    {.name = "predictions",
     .type = GAMC_TYPE_BOOLEAN,
     .default_value = "false",
     .help = "whether to store a new draw of each observation, for predictive checks"},
    GAMC_VARIABLE_OPTIONS,
    {0}};

static const gamc_writer_api api = {
    .create = create, .destroy = destroy, .files = files, .finish = finish};

GAMC_PLUGIN = {.abi_version = GAMC_ABI_VERSION,
               .kind = GAMC_KIND_WRITER,
               .name = "netcdf",
               .summary = "The draws and the data in one netCDF file that ArviZ opens",
               .options = options,
               .api = &api};
