"""What every report must do in a browser."""

from browser import Browser
from outputs import InScratchFolder

DESKTOP, PHONE = 1200, 360

# Lists the texts of visible figures that overlap each other, leave the figure, or are too small.
FAULTS_OF_LAYOUT = """
(() => {
  const faults = [];
  for (const svg of document.querySelectorAll('figure > div > svg')) {
    const frame = svg.getBoundingClientRect();
    if (frame.width == 0) continue;
    const name = svg.querySelector('title').textContent;
    if (frame.width < 0.85 * svg.viewBox.baseVal.width) faults.push(`${name}: shrunk`);
    const boxes = [...svg.querySelectorAll('text')].map(
      text => [text.textContent, text.getBoundingClientRect()]);
    const slack = 1.5;  // a box has empty room above and below its letters
    boxes.forEach(([text, a], i) => {
      if (a.left < frame.left - slack || a.right > frame.right + slack ||
          a.top < frame.top - slack || a.bottom > frame.bottom + slack)
        faults.push(`${name}: ${text} is cut off`);
      for (const [other, b] of boxes.slice(0, i))
        if (Math.min(a.right, b.right) - Math.max(a.left, b.left) > slack &&
            Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > slack)
          faults.push(`${name}: ${text} overlaps ${other}`);
    });
  }
  if (document.documentElement.scrollWidth > innerWidth) faults.push('the page is too wide');
  return faults;
})()
"""


class WithBrowser(InScratchFolder):
    @classmethod
    def setUpClass(cls):
        cls.browser = Browser().__enter__()
        cls.addClassCleanup(cls.browser.__exit__)

    def texts(self, selector):
        return self.browser.evaluate(
            f"[...document.querySelectorAll({selector!r})].map(each => each.textContent)"
        )

    def open_report(self, path="report.html"):
        browser = self.browser
        browser.open(path)
        for width in (PHONE, DESKTOP):
            browser.resize(width)
            self.assertEqual(browser.evaluate(FAULTS_OF_LAYOUT), [], f"at {width} pixels")
        for event in ("Log.entryAdded", "Runtime.exceptionThrown", "Runtime.consoleAPICalled"):
            self.assertEqual(browser.seen(event), [])
        urls = [each["request"]["url"] for each in browser.seen("Network.requestWillBeSent")]
        self.assertEqual([url.split(":")[0] for url in urls if url != "data:,"], ["file"])
