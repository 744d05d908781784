"""Builds release 1.0 from this repository's history, to be measured beside today's build."""

import subprocess
import sys
from pathlib import Path

RELEASE_COMMIT = "39710b01c30d7dc9e92cf0121cccb2d2e9aad36a"
# The product, and the works' models that are among the tests' plugins.
TARGETS = ["product", "eight-schools", "garch", "kilpisjarvi", "scaled-gaussian"]


def build_release(root: Path, cache_folder: Path) -> Path | None:
    """Gives its gamc-host, or None in a copy of the sources that lacks that commit."""
    source = cache_folder.resolve() / f"release-{RELEASE_COMMIT[:12]}"
    build = source / "build"
    done = build / "done"
    if not done.exists():
        archive = subprocess.run(
            ["git", "-C", root, "archive", RELEASE_COMMIT], stdout=subprocess.PIPE, check=False
        )
        if archive.returncode != 0:
            print("Going on without release 1.0. --baseline gives a build of it.", file=sys.stderr)
            return None
        print(f"Building release 1.0 in {source}", file=sys.stderr)
        source.mkdir(parents=True, exist_ok=True)
        subprocess.run(["tar", "-x", "-C", source], input=archive.stdout, check=True)
        configure = ["cmake", "-G", "Ninja", "-S", str(source), "-B", str(build), "-DGAMC_TESTS=ON"]
        for command in (configure, ["cmake", "--build", str(build), "--target", *TARGETS]):
            subprocess.run(command, stdout=sys.stderr, check=True)
        done.touch()
    return build / "bin/gamc-host"
