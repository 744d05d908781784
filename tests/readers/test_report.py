"""The report in headless Chromium."""

import sys
import unittest
from pathlib import Path
from xml.etree import ElementTree

import browser
from outputs import AWKWARD, SKIPPED, fit, host
from report_page import WithBrowser

LARGEST = 5e6

# Presses the first figure's button, and gives the name and the text that would be saved.
SAVE = """
(async () => {
  let blob, name;
  URL.createObjectURL = given => (blob = given, 'blob:');
  HTMLAnchorElement.prototype.click = function () { name = this.download; };
  document.querySelector('figure button').click();
  return [name, await blob.text()];
})()
"""


class Report(WithBrowser):
    def test_modes_are_shown_once_with_their_weights(self):
        summary = fit({"use": "known-target", "shape": "narrow-mode"}, "auto", "report", draws=1000)
        self.open_report()
        weight, peak = self.texts("#modes td")[2:]
        self.assertAlmostEqual(float(weight.split()[0]), summary["modes"][1]["weight"], delta=0.001)
        self.assertEqual(peak, summary["modes"][1]["peak"])
        self.assertLessEqual({"Weights", "Mode 1", "Mode 2"}, set(self.texts("text")))
        self.assertNotIn("Warm-up: tuning", self.texts("text"))
        self.assertIn("found 2 modes", self.texts("#search")[0])
        self.assertNotRegex(" ".join(self.texts("#facts th")), "search |mode (peak|weight)")

    def test_a_converged_run(self):
        sampler = {"use": "gamc", "schedule": {"use": "exponential", "rate": 0.002}}
        summary = fit(
            {"use": "student-t", "dimension": 3}, sampler, "report", warmup=2000, draws=10000
        )
        self.open_report()
        headings = self.texts("h2")
        self.assertRegex(headings[0], "^Converged")
        self.assertEqual(headings[1:5], ["Estimates", "The chains", "The posterior", "The sampler"])
        titles = {"Trace", "Running mean", "Autocorrelation", "Ranks", "Schedule: exponential"}
        self.assertLessEqual(titles | {"Warm-up: tuning"}, set(self.texts("text")))
        mean = self.texts("#estimates td")[0].replace("−", "-")
        self.assertAlmostEqual(float(mean), summary["parameters"][0]["mean"], delta=0.0051)

        Path("again.yaml").write_text(self.texts("#pipeline")[0])
        host("again.yaml", "--force")
        self.assertIn(
            f'"mean": {summary["parameters"][0]["mean"]:.17g}', Path("summary.json").read_text()
        )

    def test_a_failed_run_says_what_to_change(self):
        fit({"use": "funnel", "scale": 3}, "nuts", "report", warmup=150, draws=60, chains=9)
        self.open_report()
        self.assertRegex(self.texts("#verdict")[0], r"(?s)^Not converged.*run\.(draws|warmup)")
        self.assertTrue(self.texts("td.miss"))

    def test_runs_too_short_to_judge(self):
        for chains, draws in ((1, 1), (2, 3)):
            fit("labelled-line", "am", "report", warmup=50, draws=draws, chains=chains)
            self.open_report()
            self.assertRegex(self.texts("h2")[0], "^Not ")
            self.assertNotRegex(Path("report.html").read_text(), r"\b(nan|inf)\b")

    def test_a_third_party_has_its_curves_and_its_text_stays_text(self):
        Path("<b>.csv").write_text("abc")
        model = {"use": "labelled-line", "label": AWKWARD, "data": "<b>.csv"}
        fit(model, "am", "report", "csv", draws=3000)
        host("report", "draws", "--output", "stored.html")
        pages = []
        for path in ("report.html", "stored.html"):
            self.open_report(path)
            self.assertEqual(self.texts("h2")[1], "The fit")
            self.assertEqual(self.texts("h1"), ["labelled-line: <b>.csv"])
            self.assertIn(AWKWARD, self.texts("#estimates tbody th"))
            self.assertEqual(self.texts("img, h1 b"), [])
            # The SHA-256 of "abc", from FIPS 180-2.
            checksums = self.texts("ul:not(#checks) li code")
            self.assertRegex(checksums[0], "^ba7816bf8f01cfea.*f20015ad$")
            pages.append(
                self.browser.evaluate(
                    "[...document.querySelectorAll('figure')].map(f => f.innerHTML)"
                )
            )
        self.assertEqual(pages[0], pages[1])

        name, text = self.browser.evaluate(SAVE)
        self.assertEqual(name, "The-line.svg")
        svg = ElementTree.fromstring(text)
        self.assertEqual(svg.tag, "{http://www.w3.org/2000/svg}svg")
        self.assertLessEqual({"best draw", "90% band", "y (m)"}, set(svg.itertext()))

    def test_size_is_bounded(self):
        walk = {"use": "mala"}
        fit({"use": "funnel", "dimension": 1000}, walk, "report", warmup=200, draws=400, chains=8)
        self.assertLess(Path("report.html").stat().st_size, LARGEST)
        self.open_report()
        self.assertEqual(len(self.texts("#estimates tbody tr")), 1000)

        fit({"use": "student-t", "dimension": 2}, "am", "report", draws=250000)
        self.assertLess(Path("report.html").stat().st_size, LARGEST)


if __name__ == "__main__":
    if not browser.USABLE:
        sys.exit(SKIPPED)
    unittest.main()
