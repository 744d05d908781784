"""FITS and gzip files as astropy and Python write them. Each gives what the plain table gives."""

import gzip
import json
import subprocess
import unittest
from pathlib import Path

import netCDF4
import numpy as np
from astropy.io import fits
from astropy.table import MaskedColumn, Table
from astropy.time import Time
from outputs import BUILD, InScratchFolder, fit

COUNT = 12
RANDOM = np.random.default_rng(1)
TIMES = (2459000 + np.sort(RANDOM.uniform(0, 300, COUNT))).round(7)
VELOCITIES = RANDOM.normal(0, 20, COUNT).round(2)
ERRORS = RANDOM.uniform(1, 2, COUNT).round(2)
NAMES = ["HARPS", "# =odd, name"] * (COUNT // 2)


def star():
    return Table({"bjd": TIMES, "rv": VELOCITIES, "rv_err": ERRORS, "instrument": NAMES})


def read(path, **options):
    """The summary, and the times, velocities and errors that were fitted."""
    model = {"use": "radial-velocity", "data": path, "planets": 0, **options}
    summary = fit(model, "auto", {"use": "netcdf", "path": "fit.nc"}, chains=1, draws=10)
    with netCDF4.Dataset("fit.nc") as stored:
        group = stored["observed_data"]
        return summary, np.array([group[name][:] for name in ("time", "velocity", "uncertainty")])


def refusal(path):
    Path("p.yaml").write_text(json.dumps({"model": {"use": "radial-velocity", "data": path}}))
    done = subprocess.run(
        [BUILD / "bin/gamc-host", "check", "p.yaml"], capture_output=True, text=True
    )
    assert done.returncode == 2, done.stderr
    return done.stderr


class Files(InScratchFolder):
    def assert_reads(self, path, instruments="# =odd, name", **options):
        summary, values = read(path, **options)
        np.testing.assert_array_equal(values, [TIMES, VELOCITIES, ERRORS])
        self.assertIn(f'"{instruments}"', " ".join(summary["notes"]))
        return summary

    def test_gzip(self):
        star()["bjd", "rv", "rv_err"].write("star.csv")
        text = Path("star.csv").read_bytes()
        Path("star.csv.gz").write_bytes(gzip.compress(text))
        self.assert_reads("star.csv.gz", instruments="star")
        Path("joined.gz").write_bytes(gzip.compress(text[:100]) + gzip.compress(text[100:]))
        self.assert_reads("joined.gz", instruments="joined")
        whole = gzip.compress(text)
        Path("short.gz").write_bytes(whole[:-20])
        self.assertIn("short.gz: the gzip file is cut off", refusal("short.gz"))
        Path("damaged.gz").write_bytes(whole[:-8] + bytes(4) + whole[-4:])
        self.assertIn("damaged.gz: the gzip file is damaged", refusal("damaged.gz"))

    def test_the_limit_is_on_what_gzip_holds(self):
        Path("bomb.gz").write_bytes(gzip.compress(b"1 2 3\n" * (1 << 20), 1) * 90)
        self.assertIn("limit of 512 MiB", refusal("bomb.gz"))

    def test_binary_tables(self):
        table = star()
        table["rv"] = (table["rv"] / 1000).round(5).astype(np.float32)
        table["rv"].unit = "km/s"
        table["rv_err"].unit = "m/s"
        table["spectrum"] = np.ones((COUNT, 4))
        table["used"] = [True] * COUNT
        table.write("star[2].fits.gz")
        self.assert_reads("star[2].fits.gz")

    def test_an_ascii_table_after_another(self):
        formats = {"bjd": "D23.14", "rv": "F9.2", "rv_err": "F9.2", "instrument": "A20"}
        columns = [fits.Column(key, form, array=star()[key]) for key, form in formats.items()]
        other = fits.table_to_hdu(Table({"wavelength": [1.0, 2.0]}))
        parts = [fits.PrimaryHDU(np.zeros((3, 3))), other, fits.TableHDU.from_columns(columns)]
        fits.HDUList(parts).writeto("star.fits")
        self.assertIn("extension 2", " ".join(self.assert_reads("star.fits")["notes"]))

    def test_one_row_of_arrays(self):
        Table({"bjd": [TIMES], "rv": [VELOCITIES], "rv_err": [ERRORS], "tel": ["x"]}).write(
            "s.fits"
        )
        self.assert_reads("s.fits", instruments="x")

    def test_times(self):
        table = star()
        table.rename_column("bjd", "time")
        table["time"] = Time(TIMES, format="jd", scale="tdb")
        table.write("astropy.fits")
        self.assert_reads("astropy.fits")
        table["time"] = TIMES - 2457000
        table.meta.update(BJDREFI=2457000, BJDREFF=0.0)
        table.write("mission.fits")
        self.assertIn("Times are BJD - 2457000.", read("mission.fits")[0]["conventions"])

    def test_nulls_are_missing(self):
        for column in (VELOCITIES, VELOCITIES.astype(int)):
            table = star()
            table["rv"] = MaskedColumn(column, mask=np.arange(COUNT) == 4, fill_value=999)
            table.write("star.fits", overwrite=True)
            self.assertIn("star.fits:5: ", refusal("star.fits"))
            np.testing.assert_array_equal(
                read("star.fits", missing="skip")[1][1], np.delete(column, 4)
            )

    def test_what_is_no_whole_table_is_refused(self):
        fits.PrimaryHDU(np.zeros((3, 3))).writeto("image.fits")
        self.assertIn("holds no table", refusal("image.fits"))
        star().write("star.fits")
        whole = Path("star.fits").read_bytes()
        for size in (100, 2 * 2880, 2 * 2880 + 200):
            Path("short.fits").write_bytes(whole[:size])
            self.assertIn("cut off", refusal("short.fits"))
        at = whole.index(b"TTYPE1  =")
        Path("long.fits").write_bytes(whole[: at + 9] + b"x" * 71 + whole[at + 80 :])
        self.assertIn("is too long", refusal("long.fits"))


if __name__ == "__main__":
    unittest.main()
