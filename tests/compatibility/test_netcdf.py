"""ArviZ opens each release's netCDF file, and today's has all that it had."""

import json
import shutil
import sys
import unittest
from pathlib import Path

from any_arviz import az, groups
from outputs import BUILD, SKIPPED, InScratchFolder, host

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("[0-9]*/abi.xml"))


def layout(data):
    found = {("", "attribute", name) for name in data.attrs}
    for group in groups(data):
        found |= {(group, "attribute", name) for name in data[group].attrs}
        for name, variable in data[group].variables.items():
            found.add((group, name, variable.dims, variable.dtype.kind))
            found |= {(group, name, "attribute", key) for key in variable.attrs}
    return found


class Releases(InScratchFolder):
    def test_their_files_open_with_the_stored_means(self):
        self.assertTrue(RELEASES)
        for release in RELEASES:
            posterior = az.from_netcdf(release / "stored/star/posterior.nc").posterior
            summary = json.loads((release / "stored/star/summary.json").read_text())
            for parameter in summary["parameters"]:
                mean = float(posterior[parameter["name"].removesuffix(".1")].mean())
                self.assertAlmostEqual(mean, parameter["mean"], delta=1e-9 * parameter["sd"])

    def test_todays_file_has_their_layout_and_can_hold_their_draws(self):
        for release in RELEASES:
            shutil.rmtree("out", ignore_errors=True)
            shutil.copytree(release / "pipelines", ".", dirs_exist_ok=True)
            shutil.copytree(release / "stored/star", "out")
            host("star.yaml", "--resume")
            old = az.from_netcdf(release / "stored/star/posterior.nc")
            # Some versions of xarray keep a file open by its path, and would give the last one's.
            now = az.from_netcdf(shutil.copy("out/posterior.nc", f"{release.name}.nc"))
            self.assertIn("log_likelihood", groups(old))
            self.assertEqual(layout(old) - layout(now), set())
            self.assertTrue(now.posterior.equals(old.posterior))


if __name__ == "__main__":
    if not (BUILD / "lib/gamc/netcdf.so").exists():
        sys.exit(SKIPPED)
    unittest.main()
