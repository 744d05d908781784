/* A plugin that uses CVODES, built with the flags that pkg-config gives for an installed tree. */
#include "support/program.h"

#include <string.h>

/* A model that solves dy/dt = -y as it is created, and logs y(1). */
static const char source[] =
    "#include <gamc/model.h>\n#include <gamc/sdk/cvodes.h>\n#include <math.h>\n"
    "static void rates(const void *c, double t, const double *y, const double *p, double *f) {\n"
    "    f[0] = -p[0] * y[0];\n"
    "}\n"
    "static gamc_status create(const gamc_host *host, const gamc_value *options, void **instance,\n"
    "                          gamc_model_shape *shape, gamc_error *error) {\n"
    "    const gamc_ode ode = {.state_count = 1, .parameter_count = 1, .rates = rates,\n"
    "        .relative_tolerance = 1e-8, .absolute_tolerance = 1e-10, .max_steps = 1000};\n"
    "    const double one = 1.0;\n"
    "    double end = 0.0;\n"
    "    void *solver = NULL;\n"
    "    GAMC_TRY(METHOD.create(&ode, &solver, error));\n"
    "    METHOD.solve(solver, &(gamc_ode_problem){&one, &one, 0.0, 1, &one}, &end, NULL);\n"
    "    METHOD.destroy(solver);\n"
    "    gamc_log(host, GAMC_LOG_WARNING, \"it ends at %.5f\", end);\n"
    "    shape->dimension = 1;\n"
    "    return GAMC_OK;\n"
    "}\n"
    "static gamc_status density(const void *i, void *w, const double *x, double *value,\n"
    "                           gamc_error *error) {\n"
    "    *value = -x[0] * x[0];\n"
    "    return GAMC_OK;\n"
    "}\n"
    "static const gamc_model_api api = {.create = create, .log_density = density};\n"
    "GAMC_PLUGIN = {GAMC_ABI_VERSION, GAMC_KIND_MODEL, \"decay\", \"Decay\", NULL, &api};\n";

static outcome compile(const char *method, const char *filter) {
    write_file("decay.c", source);
    return RUN(
        "bash", "-c",
        TEXT("cc -shared -DMETHOD=%s decay.c -o decay.so $(PKG_CONFIG_PATH=tree/lib/pkgconfig "
             "pkg-config --cflags --libs gamc | sed '%s')",
             method, filter));
}

static void a_plugin_that_links_also_loads(void) {
    REQUIRE_STATUS(RUN("cmake", "--install", (BUILD_DIR), "--prefix", "tree"), 0);
    write_file("p.yaml", "model: ./decay.so\n");
    REQUIRE_STATUS(compile("gamc_cvodes_bdf", ""), 0);
    CHECK_CONTAINS(REQUIRE_STATUS(RUN_HOST("check", "p.yaml"), 0).err, "it ends at 0.36788");

    REQUIRE_STATUS(compile("gamc_dormand_prince", ""), 0);
    CHECK(!strstr(RUN("objdump", "-p", "decay.so").out, "sundials"), "it loads SUNDIALS unused");

    /* As with a gamc that was built without SUNDIALS. */
    CHECK_CONTAINS(REQUIRE_STATUS(compile("gamc_cvodes_bdf", "s/-lgamc-cvodes//"), 1).err,
                   "gamc_cvodes_bdf");
}

int main(int argc, char **argv) {
    require_path(BUILD_DIR "/lib/libgamc-cvodes.a");
    const test_case cases[] = {TEST(a_plugin_that_links_also_loads), {0}};
    return run_suite(argc, argv, cases);
}
