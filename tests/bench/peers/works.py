"""The posteriors, each as our model and as a Stan program with its data."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Json = dict[str, Any]


@dataclass(frozen=True)
class Work:
    name: str
    title: str
    model: Json  # the pipeline's
    program: str  # in stan/
    stan_data: Callable[[Json], Json]  # from what bench-probe tells of our model
    files: tuple[Path, ...] = ()
    walkers: int = 64  # fewer where the density outweighs emcee's own cost, to shorten burn-in
    burn_in: int = 25  # emcee's steps for each coordinate; more where the starts are far out
    density_tolerance: float = 1e-6  # between Stan's log density and ours, a constant aside


def cubics(spline: list[float]) -> list[list[float]]:
    """The pieces of a uniform cubic B-spline as polynomials, the constant first."""
    return [
        [(a + 4 * b + c) / 6, (c - a) / 2, (a - 2 * b + c) / 2, (d - a + 3 * (b - c)) / 6]
        for a, b, c, d in zip(spline, spline[1:], spline[2:], spline[3:], strict=False)
    ]


def star_data(probed: Json) -> Json:
    """The velocities as our model read them, and the coordinates that it fitted."""
    notes = [note for note in probed["notes"] if note.startswith("coordinate ")]
    chart = [json.loads(note.partition(": ")[2]) for note in notes]
    kinds = [coordinate["name"].partition(".")[0] for coordinate in chart]
    splines = [cubics(coordinate.get("spline", [])) for coordinate in chart]
    pieces = max(1, *map(len, splines))
    seen = probed["observations"]
    # Only a note tells how the model numbers the instruments.
    roll = "".join(note for note in probed["notes"] if "from instruments" in note)
    instruments = sorted(set(seen["instrument"]), key=lambda name: roll.find(f'"{name}" ('))
    middle = (min(seen["time"]) + max(seen["time"])) / 2
    return {
        "N": len(seen["time"]),
        "instruments": len(instruments),
        "planets": kinds.count("P"),
        "D": len(chart),
        "pieces": pieces,
        "has_jitter": int("jitter" in kinds),
        "time": [time - middle for time in seen["time"]],
        "velocity": seen["velocity"],
        "sigma": seen["uncertainty"],
        "instrument": [instruments.index(name) + 1 for name in seen["instrument"]],
        "low": [coordinate["lower"] for coordinate in chart],
        "high": [coordinate["upper"] for coordinate in chart],
        "has_spline": [int(bool(spline)) for spline in splines],
        "in_plane": [int("knee" in coordinate) for coordinate in chart],
        "cubics": [spline or [[0.0] * 4] * pieces for spline in splines],
    } | {
        key: [coordinate.get(key, 0.0) for coordinate in chart]
        for key in ("centre", "scale", "growth", "knee")
    }


def all_works(data: Path) -> list[Work]:
    def star(
        name: str,
        title: str,
        files: list[str],
        periods: list[float],
        jitter: bool = True,
        walkers: int = Work.walkers,
    ) -> Work:
        paths = tuple(data / "rv" / file for file in files)
        model = {
            "use": "radial-velocity",
            "data": [str(path) for path in paths],
            "planets": [{"period": period} for period in periods],
            "jitter": jitter,
        }
        return Work(name, title, model, "radial_velocity", star_data, paths, walkers)

    def posteriordb(name: str, title: str, file: str, **tuning: Any) -> Work:
        path = data / "posteriordb" / f"{file}.json"
        model = {"use": name, "data": str(path)}
        program = name.replace("-", "_")
        return Work(
            name, title, model, program, lambda _: json.loads(path.read_text()), (path,), **tuning
        )

    hd106252 = [f"hd106252_{name}.txt" for name in ("elodie", "het", "hjs", "lick")]
    n = 1000
    return [
        star("one-planet", "One planet", ["one_planet.csv"], [50], jitter=False),
        star("two-planets", "Two planets", ["two_planets.csv"], [40, 80.8], jitter=False),
        Work(
            "student-t",
            "Student-t",
            {"use": "student-t", "dimension": 20, "dof": 30, "correlation": 0.9},
            "student_t",
            lambda _: {"n": 20, "dof": 30, "rho": 0.9},
        ),
        star("51peg", "51 Peg", ["51peg_lick.rv"], [4.23]),
        star("hd106252", "HD 106252", hd106252, [1530]),
        star("hd164922", "HD 164922", ["hd164922.txt"], [1200, 75.7], walkers=48),
        posteriordb("eight-schools", "Eight schools", "eight_schools"),
        posteriordb("garch", "GARCH", "garch", burn_in=100),
        posteriordb("kilpisjarvi", "Kilpisjärvi", "kilpisjarvi_mod", burn_in=200),
        # Each side solves the equations to its own error.
        posteriordb(
            "lotka-volterra",
            "Lynx and hare",
            "hudson_lynx_hare",
            walkers=32,
            burn_in=75,
            density_tolerance=0.1,
        ),
        Work(
            "gaussian",
            "Gaussian, 1,000-D",
            {"use": "scaled-gaussian", "dimension": n},
            "gaussian",
            lambda _: {"n": n, "scale": [10 ** (2 * i / (n - 1) - 1) for i in range(n)]},
            walkers=2 * n,
        ),
    ]
