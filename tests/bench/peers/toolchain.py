"""Compiles a Stan program and our driver into a shared object, with httpstan's copy of Stan."""

import fcntl
import hashlib
import importlib.metadata
import shutil
import subprocess
import sys
from functools import cache
from pathlib import Path

SOURCES = Path(__file__).parent / "stan"

# Stan's fastest settings: no range checks, and no thread-local tape.
STANC_FLAGS = ["--O1", "--allow-undefined"]
FLAGS = [
    *("-std=c++17", "-O3", "-march=native", "-fno-math-errno", "-w", "-pthread", "-fPIC"),
    *("-fvisibility=hidden", "-fvisibility-inlines-hidden", "-D_REENTRANT", "-DNDEBUG"),
    *("-DBOOST_DISABLE_ASSERTS", "-DSTAN_NO_RANGE_CHECKS"),
]


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def digest(*texts: str) -> str:
    return hashlib.sha256("\0".join(texts).encode()).hexdigest()[:12]


@cache
def stan_folder() -> Path:
    return Path(str(importlib.metadata.distribution("httpstan").locate_file("httpstan")))


class Toolchain:
    """Each product is named after all that went into it, so a cache can be shared."""

    def __init__(self, cache_folder: Path) -> None:
        self.folder = cache_folder.resolve() / digest(
            importlib.metadata.version("httpstan"),
            output_of("g++", "--version"),
            output_of("g++", "-march=native", "-Q", "--help=target"),
            *STANC_FLAGS,
            *FLAGS,
        )
        self.folder.mkdir(parents=True, exist_ok=True)

    def make(self, name: str, *arguments: str | Path) -> Path:
        product = self.folder / name
        with open(self.folder / f"{name}.lock", "w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            if not product.exists():
                print(f"Compiling {product}", file=sys.stderr)
                partial = self.folder / f"{name}.partial"
                output_of("g++", *FLAGS, f"-I{stan_folder()}/include", *arguments, "-o", partial)
                partial.rename(product)
        return product

    def header(self) -> Path:
        """Precompiled, it saves most of each program's compile time."""
        header = self.folder / "stan.hpp"
        if not header.exists():
            header.write_text("#include <stan/model/model_header.hpp>\n")
        self.make("stan.hpp.gch", "-x", "c++-header", header)
        return header

    def driver(self) -> Path:
        source = SOURCES / "driver.cpp"
        name = f"driver-{digest(source.read_text())}.o"
        return self.make(name, "-include", self.header(), "-c", source)

    def program(self, name: str) -> Path:
        """NAME.h, where there is one, defines the functions that NAME.stan only declares."""
        source = SOURCES / f"{name}.stan"
        external = list(SOURCES.glob(f"{name}.h"))
        stem = f"{name}-{digest(*(path.read_text() for path in [source, *external]))}"
        translated = self.folder / f"{stem}.cpp"
        if not (self.folder / f"{stem}.o").exists():
            output_of(stan_folder() / "stanc", *STANC_FLAGS, f"--o={translated}", source)
        includes = [f"-include{path}" for path in [self.header(), *external]]
        return self.make(f"{stem}.o", *includes, "-c", translated)

    def library(self, name: str) -> Path:
        program, driver = self.program(name), self.driver()
        tbb = self.folder / "libtbb.so.2"
        if not tbb.exists():
            shutil.copy(stan_folder() / "lib" / tbb.name, tbb)
        linked = f"{program.stem}-{driver.stem}.so"
        return self.make(linked, "-shared", program, driver, tbb, "-Wl,-rpath,$ORIGIN")
