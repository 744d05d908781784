"""The tables through pdfLaTeX, the figures through Poppler, and their numbers against astropy."""

import csv
import json
import re
import shutil
import subprocess
import unittest
from pathlib import Path
from xml.etree import ElementTree

import netCDF4
import numpy as np
from astropy.timeseries import LombScargle
from outputs import AWKWARD, InScratchFolder, fit, host

PLAIN = r"\documentclass{article}\pdfpagewidth=50cm\begin{document}%s\end{document}"
AASTEX = (
    r"\documentclass[twocolumn]{aastex631}\begin{document}\pdfpagewidth=50cm Text.%s\end{document}"
)
DRAWS = {"use": "csv", "path": "draws"}
OFFSETS = np.array([30.0, -12.0])
PLANETS = ((11.3, 9.0), (47.0, 3.5))  # period and K


def write_star(names=("north", "south"), count=90, planets=PLANETS):
    """Returns the model, the times, the velocities, their errors and each one's instrument."""
    random = np.random.default_rng(1)
    time = 2459000 + np.sort(
        random.choice(600, count, replace=False) + random.normal(0, 0.1, count)
    )
    instrument = np.arange(count) % 2
    error = random.uniform(1.0, 2.0, count)
    velocity = OFFSETS[instrument] + error * random.normal(size=count)
    for period, amplitude in planets:
        velocity += amplitude * np.sin(2 * np.pi * time / period)
    with open("star.csv", "w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file)
        writer.writerow(["bjd", "rv", "rv_err", "instrument"])
        writer.writerows(zip(time, velocity, error, np.array(names)[instrument], strict=True))
    model = {"use": "radial-velocity", "data": "star.csv"}
    model["planets"] = [{"period": period} for period, _ in planets] or 0
    return model, time, velocity, error, instrument


def text_of(pdf):
    return subprocess.run(
        ["pdftotext", "-layout", pdf, "-"], check=True, capture_output=True, encoding="utf-8"
    ).stdout


def compiled(frame, *tables):
    Path("paper.tex").write_text(frame % "".join(rf"\input{{{name}}}" for name in tables))
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "paper.tex"]
    done = subprocess.run(command, capture_output=True, encoding="latin-1")
    assert done.returncode == 0, done.stdout[-2000:]
    return text_of("paper.pdf")


def numbers(name):
    """Each (panel, series) of a figure, as rows of x, y and error."""
    found = {}
    with open(f"figures/{name}.csv", encoding="utf-8") as file:
        for row in csv.DictReader(file):
            cells = [float(row[key] or "nan") for key in ("x", "y", "error")]
            found.setdefault((row["panel"], row["series"]), []).append(cells)
    return {key: np.array(rows) for key, rows in found.items()}


def draws_of(name):
    columns = []
    for path in sorted(Path("draws").glob("chain-*.csv")):
        lines = [line for line in path.read_text(encoding="utf-8").splitlines() if line[0] != "#"]
        columns += [float(row[name]) for row in csv.DictReader(lines)]
    return np.array(columns)


def by_name(items):
    return {item["name"]: item for item in items}


class Tables(InScratchFolder):
    def test_limits_are_the_draws_quantiles_and_zero_gives_an_upper_limit(self):
        model = write_star()[0]
        table = {"use": "summary", "path": "table.csv"}
        values = by_name(fit(model, "auto", DRAWS, table, draws=1000)["parameters"])
        expected = np.quantile(draws_of("K.1"), [0.15865525393145707, 0.8413447460685429])
        np.testing.assert_allclose([values["K.1"]["q16"], values["K.1"]["q84"]], expected, 1e-12)
        self.assertIsNone(values["K.1"]["upper_limit"])
        # The orbits are circular, and there is no jitter.
        self.assertEqual(values["jitter.1"]["upper_limit"], values["jitter.1"]["q95"])
        self.assertEqual(values["e.1"]["upper_limit"], values["e.1"]["q95"])
        self.assertIsNone(values["C.2"]["upper_limit"])
        with open("table.csv", encoding="utf-8") as file:
            rows = by_name(csv.DictReader(file))
        self.assertEqual(float(rows["K.1"]["q84"]), values["K.1"]["q84"])
        self.assertEqual(rows["e.1"]["prior"], "uniform, from 0 to 1")

    def test_every_prior_and_convention_is_stated(self):
        model = write_star()[0]
        model["planets"] = [{"period": 11.3, "circular": True, "K": {"normal": [9, 2]}}, {}]
        netcdf = {"use": "netcdf", "path": "fit.nc"}
        summary = fit(model, "auto", netcdf, {"use": "report"}, DRAWS, draws=500)
        priors = by_name(summary["priors"])
        sampled = [f"{name}.2" for name in ("P", "K", "e", "omega", "M0", "C", "jitter")]
        self.assertTrue(all(priors[name]["default"] for name in sampled))
        self.assertEqual(priors["K.1"]["numbers"], [9, 2])
        self.assertFalse(priors["K.1"]["default"])
        self.assertEqual((priors["e.1"]["family"], priors["e.1"]["lower"]), ("fixed", 0))
        with netCDF4.Dataset("fit.nc") as stored:
            attributes = stored.priors + stored.conventions
        outputs = host("check", "pipeline.yaml"), Path("report.html").read_text(), attributes
        for text in outputs:
            self.assertIn("normal, mean 9, sd 2, above 0", text)
            self.assertIn("modified Jeffreys, knee 1, from 0.5 to", text)
            self.assertIn("Times are BJD.", text)
            self.assertRegex(text, "ω is that of the star")
        stored = json.loads(host("summary", "draws", "--format", "json"))
        for key in ("priors", "measured", "conventions", "parameters"):
            self.assertEqual(stored[key], summary[key])

    def test_the_scatter_of_each_instrument(self):
        model, _, velocity, error, instrument = write_star(planets=())
        measured = by_name(fit({**model, "jitter": False}, "auto", draws=500)["measured"])
        for index in range(2):
            own = instrument == index
            residual = velocity[own] - np.average(velocity[own], weights=error[own] ** -2.0)
            rms = np.sqrt(np.mean(residual**2))
            self.assertAlmostEqual(measured[f"rms.{index + 1}"]["value"] / rms, 1, places=4)
            self.assertEqual(measured[f"velocities.{index + 1}"]["value"], own.sum())

    def test_a_transit_gives_the_mass_and_the_density(self):
        model = write_star()[0]
        body = {"inclination": "30 deg", "radius": {"normal": [4, 0.1]}}
        model["planets"][0].update(body, circular=True)
        fit({**model, "star_mass": 0.8}, "auto", DRAWS, draws=300)
        period, amplitude = draws_of("P.1") * 86400, draws_of("K.1")
        gravity, sun, jupiter, earth = 6.6743e-11, 1.988410e30, 1.898125e27, 6.3781e6
        mass = draws_of("mass.1") * jupiter
        expected = (
            (2 * np.pi * gravity / period) ** (1 / 3) * mass / 2 / (0.8 * sun + mass) ** (2 / 3)
        )
        np.testing.assert_allclose(amplitude, expected, 1e-5)
        volume = 4 / 3 * np.pi * (draws_of("radius.1") * earth) ** 3
        np.testing.assert_allclose(draws_of("density.1"), mass / volume / 1000, 1e-5)
        self.assertAlmostEqual(draws_of("radius.1").std(), 0.1, delta=4.5 * 0.1 / np.sqrt(2400))
        self.assertRegex(host("summary", "draws"), r"\nmass\.1 +MJup .*(\n.*)*\nMsini\.2 +MEarth ")

    @unittest.skipUnless(shutil.which("pdflatex"), "needs pdflatex")
    def test_the_tables_compile(self):
        model = write_star(names=("HARPS_2", AWKWARD))[0]
        model.update(star_mass={"normal": [0.8, 0.03]}, trend="linear", letters=["c", "b"])
        model["planets"][0].update(circular=True, inclination="88 deg", radius=3.1)
        formats = ("latex", "latex-priors", "aastex", "aastex-priors")
        outputs = [{"use": "summary", "path": f"{name}.tex", "format": name} for name in formats]
        fit(model, "auto", DRAWS, *outputs, draws=1000)
        for frame, tables in ((PLAIN, formats[:2]), (AASTEX, formats[2:])):
            text = compiled(frame, *(f"{name}.tex" for name in tables))
            for part in ("Planet c", "Density", "Epoch", "xed)", "Times are BJD", "knee", "end{x}"):
                self.assertIn(part, text)
            self.assertRegex(text, r"Eccentricity +<")
            self.assertNotIn("ESS", text)
        self.assertEqual(
            host("summary", "draws", "--format", "aastex"), Path("aastex.tex").read_text()
        )

    def test_a_small_value_shares_its_power_of_ten(self):
        fit({**write_star()[0], "trend": "quadratic"}, "auto", DRAWS, draws=1000)
        table = host("summary", "draws", "--format", "latex")
        pattern = r"Quadratic term & \$\(\{(.+?)\}.+\) \\times 10\^\{(-\d)\}\$"
        digits, power = re.search(pattern, table).groups()
        draws = draws_of("curvature")
        self.assertAlmostEqual(float(f"{digits}e{power}"), np.median(draws), delta=draws.std() / 10)

    @unittest.skipUnless(shutil.which("pdflatex"), "needs pdflatex")
    def test_a_stored_symbol_stays_text(self):
        fit(write_star()[0], "auto", DRAWS, draws=500)
        for path in Path("draws").glob("chain-*.csv"):
            hostile = r"%22symbol%22:%22\\input{absent}$_^}{_%22"
            path.write_text(path.read_text().replace("%22symbol%22:%22K%22", hostile))
        Path("table.tex").write_text(host("summary", "draws", "--format", "latex"))
        self.assertIn("absent", compiled(PLAIN, "table.tex"))


class Figures(InScratchFolder):
    @unittest.skipUnless(shutil.which("pdfinfo"), "needs Poppler")
    def test_each_is_written_in_each_format_at_a_journals_width(self):
        model = write_star(names=("HARPS", AWKWARD))[0]
        fit({**model, "letters": ["b", "../c"]}, "auto", DRAWS, draws=500)
        host("figures", "draws")
        widths = {"fit": 180, "planet-b": 85, "planet-c": 85, "periodograms": 180}
        names = {f"{name}.{ending}" for name in widths for ending in ("svg", "pdf", "csv")}
        names |= {"corner-plot.svg", "corner-plot.pdf", "captions.txt"}
        self.assertEqual({path.name for path in Path("figures").iterdir()}, names)
        for name, mm in widths.items():
            about = subprocess.check_output(["pdfinfo", f"figures/{name}.pdf"], text=True)
            points = float(about.split("Page size:")[1].split()[0])
            self.assertAlmostEqual(points * 25.4 / 72, mm, delta=0.3)
            ElementTree.parse(f"figures/{name}.svg")
        text = text_of("figures/planet-b.pdf")
        for pattern in (r"P = 11\.\d+ ± 0\.0", r"K = \d\.\d+ ± 0\.\d+ m/s", r"e < 0\.\d", "binned"):
            self.assertRegex(text, pattern)
        self.assertIn(("Velocity", "'" + AWKWARD), numbers("planet-b"))
        labels = ElementTree.parse("figures/corner-plot.svg").iterfind(".//{*}text")
        lowered = {(label.text, label[0].text) for label in labels if len(label)}
        self.assertEqual(lowered, {(symbol, owner) for symbol in "PKe" for owner in ("b", "../c")})

    def test_only_its_own_files_are_replaced(self):
        model = write_star()[0]
        fit(model, "auto", DRAWS, draws=300)
        arguments = "figures", "draws", "--formats", "svg"
        host(*arguments, "--with", "detection-limits")
        Path("figures/mine.svg").write_text("kept")
        host(*arguments, status=2)
        host(*arguments, "--force", "--with", "limits", status=2)
        fit({**model, "planets": 1}, "auto", {"use": "figures", "formats": ["svg"]}, draws=300)
        names = {"fit", "planet-b", "periodograms", "corner-plot", "mine"}
        self.assertEqual({path.stem for path in Path("figures").glob("*.svg")}, names)

    def test_the_activitys_figures_are_named_for_it(self):
        activity = {"kernel": "matern", "amplitude": 2, "decay": 3}
        model = {**write_star(planets=PLANETS[:1])[0], "activity": activity}
        fit(model, "auto", {"use": "figures", "formats": ["csv"]}, draws=300)
        names = {path.stem for path in Path("figures").glob("*.csv")}
        self.assertEqual({name for name in names if name.startswith("fit")}, {"fit"})
        self.assertLessEqual({"activity", "activity-2"}, names)

    def test_binned_means_are_weighted(self):
        fit(write_star()[0], "auto", {"use": "figures", "formats": ["csv"]}, draws=300)
        series = numbers("planet-c")
        x, y, error = np.concatenate([series["Velocity", name] for name in ("north", "south")]).T
        bins = np.minimum((x - x.min()) / np.ptp(x) * 12, 11).astype(int)
        weights = np.bincount(bins, error**-2.0)
        expected = np.column_stack([np.bincount(bins, y / error**2) / weights, weights**-0.5])
        kept = np.bincount(bins) >= 2
        np.testing.assert_allclose(series["Velocity", "binned"][:, 1:], expected[kept], 1e-10)

    def test_periodograms_are_astropys(self):
        model, time, *_ = write_star()
        fit(model, "auto", {"use": "figures", "formats": ["csv"]}, draws=300)
        drawn, fitted = numbers("periodograms"), numbers("fit")
        for panel, source in (("Velocities", "Velocity"), ("After b, c", "Residual")):
            x, y, error = np.concatenate([fitted[source, name] for name in ("north", "south")]).T
            peer = LombScargle(x, y, error)
            period, power, _ = drawn[panel, ""].T
            np.testing.assert_allclose(power, peer.power(1 / period, method="cython"), atol=1e-7)
            limits = {"minimum_frequency": 1 / period[-1], "maximum_frequency": 1 / period[0]}
            levels = peer.false_alarm_level([0.1, 0.01, 0.001], samples_per_peak=1e4, **limits)
            ours = [drawn[panel, name][0, 1] for name in ("10% false alarm", "1%", "0.1%")]
            np.testing.assert_allclose(ours, levels, 1e-6)
        period, power, _ = drawn["After b", ""].T
        self.assertAlmostEqual(period[power.argmax()], 47.0, delta=1.0)
        phases = np.exp(2j * np.pi * np.outer(1 / period[::50], x - time[0]))
        window = np.abs(np.average(phases, 1, error**-2.0)) ** 2
        np.testing.assert_allclose(drawn["Window", ""][::50, 1], window, atol=1e-7)

    def test_detection_limits_match_injection_and_recovery(self):
        """Planets at the limit go into fresh noise, and astropy looks for each at its period."""
        trials = 400
        model, time, velocity, error, instrument = write_star(planets=())
        figures = {"use": "figures", "formats": ["csv"], "with": ["detection-limits"]}
        fit({**model, "jitter": False}, "auto", figures, draws=300)

        def centred(values):
            means = np.bincount(instrument, values / error**2) / np.bincount(
                instrument, error**-2.0
            )
            return values - means[instrument]

        scale = np.sqrt(np.sum((centred(velocity) / error) ** 2) / (len(time) - 2))
        level = LombScargle(time, velocity, error).false_alarm_level(0.01, maximum_frequency=2.0)
        random = np.random.default_rng(2)
        limits = numbers("detection-limits")
        for chance in (0.5, 0.95):
            found = []
            for period, amplitude, _ in limits["K", f"{chance:.0%} detected"][
                random.choice(400, trials)
            ]:
                signal = amplitude * np.sin(2 * np.pi * (time / period + random.random()))
                series = centred(signal + scale * error * random.normal(size=len(time)))
                found.append(LombScargle(time, series, error).power(1 / period) > level)
            tolerance = 4 * np.sqrt(chance * (1 - chance) / trials)
            self.assertAlmostEqual(np.mean(found), chance, delta=tolerance)


if __name__ == "__main__":
    unittest.main()
