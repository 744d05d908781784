"""gamc-host batch, with its index in the csv module and in a browser."""

import csv
import json
import os
import shutil
import signal
import subprocess
import time
import unittest
from pathlib import Path

import numpy as np
from outputs import AWKWARD, BUILD, host
from report_page import WithBrowser

STARS = {"model": {"use": "radial-velocity", "circular": True}, "run": {"seed": 7, "draws": 400}}
SUMMARY_ONLY = {"output": {"use": "summary"}}


def rows_of(period):
    random = np.random.default_rng(int(period))
    times = 2459000 + np.sort(random.uniform(0, 300, 30))
    velocities = 25 * np.sin(2 * np.pi * times / period) + random.normal(0, 2, 30)
    return [[time, velocity, 2] for time, velocity in zip(times, velocities, strict=True)]


def write_table(path, header, rows):
    Path(path).parent.mkdir(exist_ok=True)
    with open(path, "w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([header, *rows])
    return path


def write_stars(**periods):
    header = ["bjd", "rv", "rv_err"]
    return [write_table(f"{name}.csv", header, rows_of(each)) for name, each in periods.items()]


def write_pipeline(pipeline):
    Path("p.yaml").write_text(json.dumps(pipeline))


def batch(*arguments, output="out", status=0):
    host("batch", "p.yaml", "--output", output, *arguments, status=status)
    return index_of(output)


def index_of(folder):
    with open(f"{folder}/index.csv", newline="", encoding="utf-8") as file:
        return {row["name"]: row for row in csv.DictReader(file)}


def same_index(one, other):
    names = "index.csv", "index.html"
    return all(Path(one, name).read_bytes() == Path(other, name).read_bytes() for name in names)


class Batch(WithBrowser):
    def test_each_star_is_fitted_alone_and_a_bad_file_spoils_its_own_row(self):
        write_pipeline(STARS)
        files = write_stars(a=11.0, b=23.0, c=37.0)
        write_table("bad.csv", ["bjd", "rv", "rv_err"], [*rows_of(5.0), [2459400, "oops", 2]])
        index = batch(*files, "bad.csv", "absent.csv", status=3)
        self.assertEqual(list(index)[:2], ["absent", "bad"])
        self.assertEqual(
            [row["status"] for row in index.values()], ["refused"] * 2 + ["converged"] * 3
        )
        self.assertRegex(index["bad"]["message"], r"bad\.csv:32: .*oops")
        for name, period in {"a": 11.0, "b": 23.0, "c": 37.0}.items():
            row = index[name]
            width = float(row["P.1_q84"]) - float(row["P.1_q16"])
            self.assertAlmostEqual(float(row["P.1"]), period, delta=2.5 * width)
        self.assertEqual(len({row["seed"] for row in index.values()}), 5)

        # Neither the other stars nor the batch itself changes a star's result.
        self.assertEqual(batch("b.csv", output="alone")["b"], index["b"])
        changes = "model.data=b.csv", f"run.seed={index['b']['seed']}", "output=summary"
        host("p.yaml", *(f"--set={change}" for change in changes))
        single, batched = (
            json.loads(Path(at, "summary.json").read_text()) for at in (".", "out/b")
        )
        self.assertEqual(single["parameters"], batched["parameters"])

        self.browser.open("out/index.html")
        self.assertEqual(self.texts("tbody th"), list(index))
        self.assertRegex(self.texts("tbody tr")[2], r"Planet b +P = 1[01]\.\d+ ± ")
        links = self.browser.evaluate("[...document.links].map(link => link.getAttribute('href'))")
        self.assertTrue(all(Path("out", link).is_file() for link in links), links)

    def test_names_stay_text_and_within_the_folder(self):
        write_pipeline({**STARS, **SUMMARY_ONLY})
        names = [
            "../../up",
            "..",
            "/tmp/root",
            "index.csv",
            "HD 1",
            "HD_1",
            "-x",
            "a\x85b\u2028c",
            "é" * 200,
            AWKWARD,
        ]
        rows = [[name, *row] for name in names for row in rows_of(11.0)]
        index = batch(
            write_table("all.csv", ["star", "bjd", "rv", "rv_err"], rows), "--split-by=star"
        )
        # Every output shows a control character as a space.
        shown = {name.replace("\x85", " ") for name in names}
        self.assertEqual({name.removeprefix("'") for name in index}, shown)
        self.assertIn("'" + AWKWARD, index)
        self.assertEqual({row["status"] for row in index.values()}, {"converged"})
        self.assertEqual(sorted(os.listdir()), ["all.csv", "out", "p.yaml"])
        folders = {path.parent.name for path in Path("out").glob("*/summary.json")}
        self.assertEqual(folders, {row["folder"] for row in index.values()})
        self.assertEqual(len(folders), len(names))
        self.browser.open("out/index.html")
        self.assertEqual(set(self.texts("tbody th")), shown)
        self.assertEqual(self.browser.evaluate("document.images.length"), 0)

    def test_files_of_one_name_stay_apart(self):
        write_pipeline({**STARS, **SUMMARY_ONLY})
        files = write_stars(**{"north/a": 11.0, "south/a": 23.0})
        batch(*files)
        self.assertEqual(len(list(Path("out").glob("a-*/summary.json"))), 2)
        host("batch", "p.yaml", "--output=twice", files[0], files[0], status=2)

    def test_a_crash_a_failure_or_a_limit_spoils_its_own_row(self):
        write_pipeline(
            {"model": "fateful-data", "sampler": "am", "run": {"draws": 4000}, **SUMMARY_ONLY}
        )
        causes = {
            "abort": "'fateful-data' crashed",
            "kill": "signal 9",
            "exit": "called exit",
            "fail": "its fate was to fail",
        }
        files = [
            write_table(f"{fate}.csv", ["fate", "x"], [[fate, 1]] * 3) for fate in (*causes, "live")
        ]
        index = batch(*files, status=3)
        self.assertEqual(index.pop("live")["status"], "converged")
        for fate, row in index.items():
            self.assertEqual(row["status"], "failed")
            self.assertIn(causes[fate], row["message"])
        slow = write_table("slow.csv", ["fate", "x"], [["dawdle", 1]] * 3)
        row = batch(slow, "--time-limit=0.2", output="slow", status=3)["slow"]
        self.assertEqual((row["status"], "time limit" in row["message"]), ("failed", True))
        row = batch("live.csv", "--set=run.max_evaluations=500", output="spent", status=3)["live"]
        self.assertEqual(
            (row["status"], "max_evaluations" in row["message"]), ("not converged", True)
        )
        row = batch("live.csv", "--resume", output="spent")["live"]
        self.assertEqual(row["x.1"], index_of("out")["live"]["x.1"])

    def test_a_faulty_pipeline_or_an_earlier_batch_is_refused_at_once(self):
        files = write_stars(a=11.0)
        for fault in ({"output": {"use": "summary", "path": "../s.json"}}, {"run": {"drws": 5}}):
            write_pipeline({**STARS, **fault})
            host("batch", "p.yaml", "--output=out", *files, status=2)
            self.assertFalse(Path("out").exists())
        write_pipeline({**STARS, **SUMMARY_ONLY})
        first = batch(*files)
        self.assertEqual(batch(*files, status=2), first)
        self.assertEqual(batch(*files, "--force"), first)
        write_stars(a=23.0)
        self.assertEqual(batch(*files, "--resume", status=3)["a"]["status"], "refused")

    def test_a_killed_batch_resumes_to_the_same_index(self):
        write_pipeline({**STARS, **SUMMARY_ONLY})
        files = write_stars(**{f"s{number}": 10.0 + number for number in range(12)})
        batch(*files, output="whole")
        command = [BUILD / "bin/gamc-host", "batch", "p.yaml", "--output=out", "--resume", *files]
        for finished, ending in ((2, signal.SIGKILL), (6, signal.SIGTERM)):
            with subprocess.Popen(
                command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
            ) as run:
                while run.poll() is None and len(list(Path().glob("out/*/.row.json"))) < finished:
                    time.sleep(0.002)
                run.send_signal(ending)
        done = [path.with_name("summary.json") for path in Path().glob("out/*/.row.json")]
        before = [path.stat().st_mtime_ns for path in done]
        batch(*files, "--resume")
        self.assertTrue(same_index("out", "whole"))
        self.assertEqual([path.stat().st_mtime_ns for path in done], before)

    @unittest.skipUnless(shutil.which("mpirun"), "needs mpirun")
    def test_ranks_share_the_stars(self):
        write_pipeline({**STARS, **SUMMARY_ONLY})
        files = write_stars(**{f"s{number}": 10.0 + number for number in range(6)})
        batch(*files, output="alone")
        launcher = ["mpirun", "--allow-run-as-root", "--oversubscribe", "-n", "3"]
        command = [BUILD / "bin/gamc-host", "batch", "p.yaml", "--output=out", *files]
        environment = {**os.environ, "ASAN_OPTIONS": "detect_leaks=0"}  # MPI has its own
        done = subprocess.run(
            [*launcher, *command], capture_output=True, text=True, env=environment
        )
        self.assertEqual((done.returncode, done.stdout.count("6 stars")), (0, 1), done.stderr)
        self.assertTrue(same_index("out", "alone"))
        self.assertEqual(sorted(os.listdir("out")), sorted(os.listdir("alone")))


if __name__ == "__main__":
    unittest.main()
