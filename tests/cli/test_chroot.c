/* The program and the setup script where /proc is empty, as in a chroot with nothing mounted. */
#include "support/program.h"

#include <stdlib.h>

/* The mount is in a namespace of its own, and ends with the script. */
#define WITHOUT_PROC "unshare", "--map-root-user", "--mount", "bash", "-euc"
#define HIDE_PROC "mount -n -t tmpfs none /proc; unset GAMC_PLUGIN_PATH; "

static void the_host_finds_its_plugins_through_a_link_on_the_path(void) {
    write_file("p.yaml", "model: funnel\n");
    const outcome result =
        RUN(WITHOUT_PROC, (HIDE_PROC "ln -s \"$0\" linked; PATH=.:$PATH linked check p.yaml"),
            (HOST_PROGRAM));
    CHECK(result.status == 0, "%s", result.err);
}

static void the_setup_script_sees_what_is_missing(void) {
    const outcome result = RUN(WITHOUT_PROC,
                               (HIDE_PROC "source \"$0\"; apt_get() { echo \"$*\"; }; "
                                          "install_packages no-such-one dpkg no-such-other"),
                               (SOURCE_DIR "/framework/cmake/setup.sh"));
    CHECK_CONTAINS(REQUIRE_STATUS(result, 0).out, "-recommends no-such-one no-such-other\n");
}

int main(int argc, char **argv) {
    require_path("/usr/bin/dpkg-query");
    /* NOLINTNEXTLINE(cert-env33-c): a fixed command, before there is a scratch folder for RUN */
    if (system("unshare --map-root-user --mount mount -n -t tmpfs none /proc") != 0) {
        skip("this system allows no user namespace with mounts");
    }
    const test_case cases[] = {TEST(the_host_finds_its_plugins_through_a_link_on_the_path),
                               TEST(the_setup_script_sees_what_is_missing),
                               {0}};
    return run_suite(argc, argv, cases);
}
