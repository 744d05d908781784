"""Installs the package as users do, from git and as a wheel, and runs the manual's examples.

It builds the last commit, once, and is slow. So .ci/run calls it, and tests/run does not.
"""

import os
import re
import shutil
import subprocess
import sys
import sysconfig
import tempfile
import unittest
import venv
import zipfile
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
PAGES = ("README.md", "docs/reference/python.md", "docs/guide/switching.md")
PIP = Path(sysconfig.get_path("purelib"), "pip/__pip-runner__.py")
PREREQUISITES = SOURCE / "framework/python/packaging/prerequisites"

# RadVel imports Jupyter's templates, and the other tests have compiled most of the modules.
FOR_THE_PEERS = {
    "JUPYTER_PATH": f"{sys.prefix}/share/jupyter",
    "PYTHONPYCACHEPREFIX": str(SOURCE / "build/tests/python-cache"),
}

# The system's OpenBLAS is loaded first, as by a NumPy that links it.
OWN_OPENBLAS = """
import ctypes, pathlib, numpy, gamc
systems = ctypes.CDLL("libopenblas.so.0")
systems.openblas_set_num_threads(2)
numpys = ctypes.CDLL(next(pathlib.Path(numpy.__path__[0] + ".libs").glob("*openblas*")))
numpys.scipy_openblas_set_num_threads64_(2)
threads = set()

def log_density(x):
    threads.add((systems.openblas_get_num_threads(), numpys.scipy_openblas_get_num_threads64_()))
    return -0.5 * x @ numpy.eye(40) @ x

gamc.sample(log_density, start=numpy.zeros(40), sampler="smmala", chains=1, warmup=0, draws=1)
assert threads == {(2, 2)}, threads
assert "libgamc-openblas" in open("/proc/self/maps").read()
"""

# What manylinux takes for granted.
ON_EVERY_SYSTEM = r"lib(c|m|dl|rt|pthread|resolv|mvec|z|gcc_s|stdc\+\+|expat)\.so"


def run(*command, status=0, **variables):
    environment = {
        key: value for key, value in os.environ.items() if not re.match("GAMC_|PYTHON|LD_", key)
    }
    done = subprocess.run(command, env=environment | variables, capture_output=True, text=True)
    assert done.returncode == status, (
        f"{command} ended with {done.returncode}:\n{done.stdout}{done.stderr}"
    )
    return done.stdout + done.stderr


def install(folder, *arguments):
    """Into a new environment, with the tests' pip."""
    venv.create(folder)
    python = Path(folder, "bin/python").absolute()
    run(python, PIP, "install", "--no-compile", *arguments)
    return python


class Installs(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        folder = cls.enterClassContext(tempfile.TemporaryDirectory())
        cls.addClassCleanup(os.chdir, os.getcwd())
        os.chdir(folder)
        # pip keeps the wheel of a commit in its cache. Optimising would double the build's time.
        commit = run("git", "-C", SOURCE, "rev-parse", "HEAD").strip()
        url = f"git+{SOURCE.as_uri()}@{commit}#subdirectory=framework/python"
        cheaply = "--config-settings=cmake.define.CMAKE_C_FLAGS_RELEASE=-O0"
        cls.from_git = install("from-git", "--cache-dir", "cache", cheaply, url)
        (built,) = Path("cache").rglob("gamc_mcmc-*.whl")
        run(
            SOURCE / "framework/python/build-wheel",
            "dist",
            built,
            AUDITWHEEL_ZIP_COMPRESSION_LEVEL="0",
        )
        (cls.wheel,) = Path("dist").absolute().glob("gamc_mcmc-*-py3-none-manylinux*.whl")
        cls.from_wheel = install("from-wheel", "--cache-dir", "cache", cls.wheel)

    def check(self, python):
        run(python, "-c", OWN_OPENBLAS)
        host = python.parent / "gamc-host"
        (star,) = python.parents[1].glob("lib/*/*/gamc/native/share/gamc/*/two-planets.yaml")
        report = "output={use: report, path: star.html}"
        self.assertIn("Converged", run(host, star, "--force", "--set", report))
        self.assertIn("Planet c", Path("star.html").read_text(encoding="utf-8"))
        self.assertIn("passed", run(host, "validate", "constant"))

        # The examples also use scipy and the peers, which the tests have.
        (packages,) = python.parents[1].glob("lib/python*/site-packages")
        (packages / "peers.pth").write_text(sysconfig.get_path("purelib"))
        self.addCleanup((packages / "peers.pth").unlink)
        texts = [(SOURCE / page).read_text(encoding="utf-8") for page in PAGES]
        blocks = [
            code for text in texts for code in re.findall(r"(?ms)^```python\n(.*?)^```", text)
        ]
        shutil.copytree(SOURCE / "pipelines", "pipelines", dirs_exist_ok=True)
        printed = run(python, "-c", "".join(blocks), **FOR_THE_PEERS)
        self.assertIn("Converged", printed)
        self.assertNotIn("FitWarning", printed)
        shutil.rmtree("line")
        os.remove("line.html")

    def test_from_git(self):
        self.check(self.from_git)

    def test_the_wheel(self):
        root = self.from_wheel.parents[1]
        (tree,) = root.glob("lib/python*/site-packages/gamc/native")
        patterns = ("bin/*", "libexec/*", "lib/*.so*", "lib/gamc/*")
        binaries = [path for each in patterns for path in tree.glob(each) if "mpi" not in path.name]
        needed = re.findall(r"(\S+) => (.*)", run("ldd", *binaries))
        self.assertTrue(needed)
        for name, place in needed:
            self.assertTrue(place.startswith(str(root)) or re.match(ON_EVERY_SYSTEM, name), name)
        names = zipfile.ZipFile(self.wheel).namelist()
        self.assertIn("gamc/py.typed", names)
        for plugin in SOURCE.glob("build/lib/gamc/*.so"):
            self.assertIn(f"gamc/native/lib/gamc/{plugin.name}", names)
        self.check(self.from_wheel)


class Prerequisites(unittest.TestCase):
    def test_one_message_names_every_package_that_the_build_needs(self):
        run(PREREQUISITES, GAMC_NO_APT="1")
        message = run(PREREQUISITES, status=1, GAMC_NO_APT="1", CC="absent", PKG_CONFIG="absent")
        named = re.search("sudo apt-get install (.*)", message)[1].split()
        script = 'source "$0" && echo "${REQUIRED_PACKAGES[@]}"'
        required = run("bash", "-c", script, SOURCE / "framework/cmake/setup.sh").split()
        self.assertCountEqual([*named, "cmake", "ninja-build"], required)


if __name__ == "__main__":
    unittest.main()
