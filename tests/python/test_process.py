"""A run in the user's process: Ctrl-C, resuming, the GIL and progress."""

import ctypes
import itertools
import os
import pty
import signal
import subprocess
import sys
import threading
import unittest
from pathlib import Path

import gamc
from common import PRIORS, SHORT, Case, compile_c, of_mapping

# Only a run that never stops comes near it.
PATIENCE = 120

ENDLESS = {"model": "funnel", "sampler": "am", "run": {"warmup": 10**12, "chains": 1}}

# It goes on only once Python has run beside it.
WAITS_FOR_PYTHON = """
#include <unistd.h>
_Atomic int entered, released;
double log_likelihood(const double *p) {
    entered = 1;
    for (int i = 0; i < 60000 && !released; i++) {
        usleep(1000);
    }
    return released ? -0.5 * p[0] * p[0] : 0.0 / 0.0;
}
"""


def stopped_after(count, function=of_mapping):
    calls = itertools.count()

    def stopping(p):
        if next(calls) == count:
            signal.raise_signal(signal.SIGINT)
        return function(p)

    return stopping


class Process(Case):
    def setUp(self):
        super().setUp()
        # A shell has what it runs in the background ignore the signal.
        signal.signal(signal.SIGINT, signal.default_int_handler)

    def start(self, script, **streams):
        prelude = "import gamc, signal, time\nsignal.signal(2, signal.default_int_handler)\n"
        command = [sys.executable, "-B", "-c", prelude + script]
        child = subprocess.Popen(command, env={**os.environ, "TERM": "xterm"}, **streams)
        self.enterContext(child)
        self.addCleanup(child.kill)
        return child

    def test_ctrl_c_breaks_into_a_slow_function(self):
        script = "gamc.sample(lambda x: print(flush=True) or time.sleep(3600), start=[0])"
        child = self.start(script, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
        child.stdout.readline()
        child.send_signal(signal.SIGINT)
        self.assertIn(b"KeyboardInterrupt", child.communicate(timeout=PATIENCE)[1])

    def test_a_terminal_has_a_bar_and_ctrl_c_stops_a_compiled_model(self):
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        script = f"try: gamc.run({ENDLESS}, output='out')\nexcept KeyboardInterrupt as stop: "
        child = self.start(script + "print(stop.__notes__)", stderr=theirs, stdout=subprocess.PIPE)
        os.close(theirs)
        shown = b""
        while b"left" not in shown:
            shown += os.read(ours, 4096)
        self.assertRegex(shown, rb"\rwarm-up +\[-+\] +0%")
        child.send_signal(signal.SIGINT)
        self.assertIn(b"resume=True", child.communicate(timeout=PATIENCE)[0])
        self.assertTrue(list(Path("out/checkpoint").glob("chain-1*")))

    def test_a_stopped_run_resumes_to_the_same_draws(self):
        whole = gamc.sample(of_mapping, PRIORS, **SHORT)
        total = whole.evaluations["density"]
        options = {**SHORT, "set": {"run.checkpoint_seconds": 0}}
        for count in (total // 10, total - 200):
            output = f"out-{count}"
            with self.assertRaises(KeyboardInterrupt):
                gamc.sample(stopped_after(count), PRIORS, output=output, **options)
            resumed = gamc.sample(of_mapping, PRIORS, output=output, resume=True, **options)
            self.assert_same_draws(resumed, whole)
            self.assert_same_draws(gamc.load(output), whole)

    def test_a_finished_run_grows_without_being_repeated(self):
        first = gamc.sample(of_mapping, PRIORS, output="out", **SHORT)
        with self.assertRaisesRegex(gamc.InputError, "force=True"):
            gamc.sample(of_mapping, PRIORS, output="out", **SHORT)
        longer = {**SHORT, "draws": 440}
        frugal = stopped_after(first.evaluations["density"] // 2)
        grown = gamc.sample(frugal, PRIORS, output="out", resume=True, **longer)
        self.assert_same_draws(grown, gamc.sample(of_mapping, PRIORS, **longer))
        with self.assertRaises(gamc.InputError):
            gamc.sample(lambda p: 2 * of_mapping(p), PRIORS, output="out", resume=True, **longer)

    def test_a_spent_budget_gives_a_fit_that_can_go_on(self):
        options = {**SHORT, "expensive": True}
        whole = gamc.sample(of_mapping, PRIORS, **options)
        for budget in (50, whole.evaluations["density"] - 400):
            saving = {**options, "output": f"out-{budget}", "resume": True}
            with self.assertWarnsRegex(gamc.FitWarning, "max_evaluations"):
                part = gamc.sample(of_mapping, PRIORS, max_evaluations=budget, **saving)
            self.assertLessEqual(part.evaluations["density"], budget)
            self.assertLess(len(part.draws.flat()), len(whole.draws.flat()))
            self.assertEqual(len(part.to_pandas()), part.draws["a"].size)
            self.assertIn(part.verdict, part.report)
            self.assert_same_draws(gamc.sample(of_mapping, PRIORS, **saving), whole)

    def test_a_changed_function_gets_none_of_the_old_ones_search(self):
        def moved(p):
            return of_mapping({"a": p["a"] - 5, "b": p["b"]})

        # It differs only about the peak, where no chain starts.
        def dented(p):
            return of_mapping(p) - (of_mapping(p) > -3)

        for changed, expensive in itertools.product((moved, dented), (False, True)):
            options = {**SHORT, "expensive": expensive}
            fresh = gamc.sample(changed, PRIORS, **options)
            output = f"{changed.__name__}-{expensive}"
            options.update(output=output, set={"run.checkpoint_seconds": 0})
            with self.assertRaises(KeyboardInterrupt):
                gamc.sample(stopped_after(300), PRIORS, **options)
            # Whether anything was saved by then depends on the sampler.
            try:
                self.assert_same_draws(gamc.sample(changed, PRIORS, resume=True, **options), fresh)
            except gamc.InputError as refusal:
                self.assertIn("have changed", str(refusal))

    def test_compiled_models_run_without_the_gil(self):
        for name in ("pointer", "plugin"):
            path = compile_c(WAITS_FOR_PYTHON, name)
            loaded = ctypes.CDLL(path)
            entered, released = (ctypes.c_int.in_dll(loaded, n) for n in ("entered", "released"))

            def release(entered=entered, released=released):
                while not entered.value:
                    os.sched_yield()
                released.value = 1

            threading.Thread(target=release, daemon=True).start()
            priors = {"a": gamc.uniform(-9, 9)}
            if name == "pointer":
                kind = ctypes.CFUNCTYPE(ctypes.c_double, ctypes.POINTER(ctypes.c_double))
                fit = gamc.sample(kind(("log_likelihood", loaded)), priors, **SHORT)
            else:
                model = {"use": path, "thread_safe": True}
                fit = gamc.run({"model": model, "parameters": priors}, **SHORT)
            self.assert_mean(fit, "a", 0)

    def test_runs_nest_and_go_side_by_side(self):
        expected, fits = gamc.sample(of_mapping, PRIORS, **SHORT), []

        def nesting(p):
            if not fits:
                fits.append(gamc.sample(of_mapping, PRIORS, **SHORT))
            return of_mapping(p)

        fits.append(gamc.sample(nesting, PRIORS, **SHORT))
        beside = threading.Thread(target=lambda: fits.append(gamc.sample(nesting, PRIORS, **SHORT)))
        beside.start()
        fits.append(gamc.sample(of_mapping, PRIORS, **SHORT))
        beside.join()
        self.assertEqual(len(fits), 4)
        for fit in fits:
            self.assert_same_draws(fit, expected)


if __name__ == "__main__":
    unittest.main()
