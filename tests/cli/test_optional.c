/* Optional libraries that are found, and are broken each in its own way. */
#include "support/program.h"

#include <string.h>

/* SUNDIALS includes a header that is absent, netCDF's header promises more than its library has,
 * and Open MPI's library is gone. */
static void install_broken_libraries(void) {
    write_file("broken/sundials/sundials_context.h", "");
    write_file("broken/cvodes/cvodes.h", "#include <a-header-of-another-package.h>\n");
    write_file("broken/netcdf.pc", "Name: netcdf\nDescription: none\nVersion: 4.9\nLibs: -lm\n");
    write_file("broken/ompi-c.pc", "Name: ompi-c\nDescription: none\nVersion: 5.0\n"
                                   "Cflags: -I${pcfiledir}\nLibs: -lgone\n");
    write_file("broken/libsundials_cvodes.so", "");
}

static void the_build_leaves_them_out_and_says_so(void) {
    install_broken_libraries();
    static const char configure[] = "PKG_CONFIG_PATH=$PWD/broken cmake -G Ninja -S \"$0\" -B build "
                                    "-DCVODES_INCLUDE_DIR=\"$PWD/broken\" "
                                    "-DCVODES_LIBRARY=\"$PWD/broken/libsundials_cvodes.so\"";
    const char *notes = REQUIRE_STATUS(RUN("bash", "-c", configure, (SOURCE_DIR)), 0).err;
    CHECK_CONTAINS(notes, "Left out: gamc::cvodes");
    CHECK_CONTAINS(notes, "Left out: the writer 'netcdf'");
    CHECK_CONTAINS(notes, "Left out: running under mpirun");
    CHECK_CONTAINS(read_file("build/optional/cvodes/log.txt"), "a-header-of-another-package.h");
    CHECK_CONTAINS(read_file("build/optional/netcdf/log.txt"), "nc_create");

    /* The whole build is too long for a test. None of its commands has to do with them. */
    const char *commands = REQUIRE_STATUS(RUN("ninja", "-C", "build", "-t", "commands"), 0).out;
    CHECK_CONTAINS(commands, "lotka-volterra.so");
    static const char *const traces[] = {"/broken", "HAS_CVODES", "netcdf.so", "gamc-mpi"};
    for (size_t i = 0; i < sizeof traces / sizeof *traces; i++) {
        CHECK(!strstr(commands, traces[i]), "the build still has %s", traces[i]);
    }
    CHECK(!strstr(read_file("build/lib/pkgconfig/gamc.pc"), "cvodes"), "pkg-config offers CVODES");
}

int main(int argc, char **argv) {
    require_path("/usr/include/netcdf.h");
    const test_case cases[] = {TEST(the_build_leaves_them_out_and_says_so), {0}};
    return run_suite(argc, argv, cases);
}
