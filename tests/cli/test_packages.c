/* What CPack makes, unpacked away from the build. */
#include "support/program.h"

#include <string.h>

static const char *shell(const char *script) {
    return REQUIRE_STATUS(
               RUN("env", "-u", "GAMC_PLUGIN_PATH", "bash", "-o", "pipefail", "-euc", script), 0)
        .out;
}

static void pack(const char *generator) {
    REQUIRE_STATUS(RUN("cpack", "-G", generator, "--config", (BUILD_DIR "/CPackConfig.cmake"), "-B",
                       shell("printf %s \"$PWD\"")),
                   0);
}

static void check_tree(const char *top) {
    static const char *const files[] = {"share/bash-completion/completions/gamc-host",
                                        "share/gamc/pipeline.schema.json",
                                        "share/doc/gamc/docs/reference/options.md",
                                        "share/doc/gamc/docs/examples/growth.c",
                                        "lib/cmake/gamc/gamc-config.cmake",
                                        "include/gamc/sdk/model.h",
                                        "lib/libgamc.so",
                                        "lib/libgamc.so.1",
                                        "lib/pkgconfig/libgamc.pc",
                                        "libexec/gamc-validate"};
    for (size_t i = 0; i < sizeof files / sizeof *files; i++) {
        CHECK(file_exists(TEXT("%s/%s", top, files[i])), "%s is missing", files[i]);
    }
    CU_ASSERT_FALSE(file_exists(TEXT("%s/include/support", top)));
    CHECK_CONTAINS(shell(TEXT("zcat -f %s/share/man/man1/gamc-host.1*", top)), GAMC_VERSION);
    CHECK_CONTAINS(shell(TEXT("%s/bin/gamc-host %s/share/gamc/pipelines/two-planets.yaml "
                              "--set 'output={use: report, path: fit.html}'",
                              top, top)),
                   "Converged");
    CHECK_CONTAINS(read_file("fit.html"), "Planet c");
}

static void the_tarball_runs_where_it_is_unpacked(void) {
    pack("TGZ");
    shell("mkdir top && tar -xf gamc-" GAMC_VERSION "-linux-*.tar.gz -C top --strip-components=1");
    check_tree("top");
}

/* Each library that a file of the package names, or that a plugin on its SDK would, belongs to a
 * package that it depends on. */
static void the_debian_package_depends_on_what_it_links(void) {
    pack("DEB");
    shell("dpkg-deb --extract gamc_" GAMC_VERSION "_*.deb root");
    check_tree("root/usr");
    char *rest = (char *)shell(
        "{ objdump -p root/usr/{bin,libexec,lib/gamc}/* | sed -n 's/^ *NEEDED *//p'\n"
        "  grep -ohP -- '-l:\\K[\\w.+-]+' root/usr/lib/cmake/gamc/gamc-targets.cmake; } | sort -u");
    CHECK_CONTAINS(rest, "libsleef");
    const char *depends =
        shell("echo; dpkg-deb --field *.deb Depends | sed 's/ *([^)]*)//g; s/ *[,|] */\\n/g'");
    CU_ASSERT_PTR_NULL(strstr(depends, "-dev\n"));
    for (const char *library = NULL; *(library = strsep(&rest, "\n"));) {
        /* A package may stand for several that can take its place, as libopenblas0 does. */
        const char *owners = shell(TEXT("dpkg-query --search '*/%s' | cut -d: -f1", library));
        const char *owner = TEXT("%.*s", (int)strcspn(owners, "\n"), owners);
        const char *family = TEXT("%.*s", (int)strcspn(owner, "-"), owner);
        CHECK(strstr(depends, TEXT("\n%s\n", owner)) || strstr(depends, TEXT("\n%s\n", family)),
              "%s is in %s, and the package depends on:%s", library, owner, depends);
    }
}

int main(int argc, char **argv) {
    require_path("/usr/bin/dpkg-shlibdeps");
    const test_case cases[] = {TEST(the_tarball_runs_where_it_is_unpacked),
                               TEST(the_debian_package_depends_on_what_it_links),
                               {0}};
    return run_suite(argc, argv, cases);
}
