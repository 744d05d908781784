"""gamc.sample: each form of function and of prior, against known answers."""

import ctypes
import gc
import json
import math
import multiprocessing
import threading
import traceback
import unittest
import weakref
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import gamc
import numpy as np
from common import PRIORS, SHORT, SOURCE_IN_C, Case, compile_c, of_array, of_mapping, slopes
from gamc._session import in_python_terms
from outputs import host
from scipy import special, stats

DOUBLES = ctypes.POINTER(ctypes.c_double)

# b is normal about a / 2 with a variance of 1/4, and its prior has one of 100.
PRECISION_OF_A = 1 + 0.25 / 100.25
MEAN_OF_A = 1 / PRECISION_OF_A
LOG_EVIDENCE = math.log(2 * math.pi * 0.5 / 40 * stats.norm.pdf(0.5, 0, math.sqrt(100.5)))


class Overflow(Exception):
    pass


def fails_above_two(p):
    if p["a"] > 2:
        raise Overflow("too large", 7)
    return of_mapping(p)


class CountingPool:
    """Has nothing but `map`, and works backwards."""

    def __init__(self):
        self.sizes, self.threads = [], set()

    def map(self, function, items):
        self.sizes.append(len(items))
        self.threads.add(threading.current_thread())
        return reversed([function(item) for item in reversed(items)])


class Functions(Case):
    def test_a_likelihood_with_priors(self):
        threads, calls = set(), []

        def counted(p):
            threads.add(threading.current_thread())
            calls.append(None)
            return of_mapping(p)

        fit = gamc.sample(counted, PRIORS, seed=1, progress=False, threads=3)
        self.assertTrue(fit.converged)
        self.assertEqual(fit.warnings, [])
        self.assert_mean(fit, "a", MEAN_OF_A)
        self.assert_evidence(fit, LOG_EVIDENCE)
        self.assertEqual(threads, {threading.current_thread()})
        self.assertAlmostEqual(len(calls) / fit.evaluations["density"], 1, delta=0.05)

    def test_one_seed_gives_the_draws_of_gamc_host(self):
        path = compile_c(SOURCE_IN_C, "model")
        pointer = ctypes.CDLL(path).log_likelihood
        pointer.restype, pointer.argtypes = ctypes.c_double, [DOUBLES]
        for expensive in (False, True):
            pipeline = {
                "model": {"use": path, "thread_safe": True, "expensive": expensive},
                "parameters": PRIORS,
                "run": {"seed": 1, "draws": 400},
                "output": "csv",
            }
            Path("p.yaml").write_text(json.dumps(pipeline))
            host("p.yaml", "--force", "--set", "output.path=draws")
            theirs = gamc.load("draws")
            for function in (of_mapping, pointer):
                ours = gamc.sample(function, PRIORS, expensive=expensive, **SHORT)
                self.assert_same_draws(ours, theirs)

    def test_the_form_of_the_function_changes_no_draw(self):
        def spoils_its_argument(p, shift, *, scale):
            value = of_array(p) * scale + shift
            p[:] = 0
            return value, "a blob"

        plain = gamc.sample(of_mapping, PRIORS, **SHORT)
        listed = list(PRIORS.values())
        more = {"args": [0], "kwargs": {"scale": 1}, "names": ["a", "b"]}
        self.assert_same_draws(plain, gamc.sample(spoils_its_argument, listed, **more, **SHORT))
        self.assert_same_draws(plain, gamc.sample(of_array, listed, vectorize=True, **SHORT))
        self.assert_same_draws(plain, gamc.sample(of_mapping, PRIORS, vectorize=True, **SHORT))
        other = gamc.sample(of_mapping, PRIORS, **{**SHORT, "seed": 2})
        self.assertFalse(np.array_equal(plain.draws["a"], other.draws["a"]))

    def test_a_pool_changes_no_draw(self):
        plain = gamc.sample(of_mapping, PRIORS, **SHORT)
        with multiprocessing.get_context("fork").Pool(2) as pool:
            self.assert_same_draws(plain, gamc.sample(of_mapping, PRIORS, pool=pool, **SHORT))
        pool = CountingPool()
        self.assert_same_draws(plain, gamc.sample(of_mapping, PRIORS, pool=pool, **SHORT))
        self.assertEqual(pool.threads, {threading.current_thread()})
        self.assertGreater(np.average(pool.sizes, weights=pool.sizes), 16)

        options = {"gradient": slopes, "sampler": "nuts", **SHORT, "draws": 20, "warmup": 20}
        with ThreadPoolExecutor(3) as pool:
            pooled = gamc.sample(of_mapping, PRIORS, pool=pool, **options)
        self.assert_same_draws(gamc.sample(of_mapping, PRIORS, **options), pooled)

    def test_gradients(self):
        options = {"sampler": "nuts", "seed": 1, "chains": 2, "draws": 200, "warmup": 100}
        apart = gamc.sample(of_mapping, PRIORS, gradient=slopes, **options)
        self.assert_mean(apart, "a", MEAN_OF_A)
        self.assertGreater(apart.evaluations["gradient"], 10 * apart.evaluations["density"])

        def both(p):
            return of_mapping(p), np.stack(list(slopes(p).values()), axis=-1)

        self.assert_same_draws(apart, gamc.sample(both, PRIORS, gradient=True, **options))
        vectorised = gamc.sample(both, PRIORS, gradient=True, vectorize=True, **options)
        self.assert_same_draws(apart, vectorised)
        pointer = ctypes.CDLL(compile_c(SOURCE_IN_C, "model")).with_slopes
        pointer.restype, pointer.argtypes = ctypes.c_double, [ctypes.c_int, DOUBLES, DOUBLES]
        self.assert_same_draws(apart, gamc.sample(pointer, PRIORS, **options))

        # Through the quantiles, steps go where those on finite differences do.
        mapped = {"a": stats.logistic(0, 0.5), "b": PRIORS["b"]}
        sampler = {"use": "mala", "step_size": 0.1}
        options.update(chains=1, draws=30, warmup=0, start={"a": 0.5, "b": 0.2}, sampler=sampler)
        exact = gamc.sample(pointer, mapped, **options)
        differenced = gamc.sample(of_mapping, mapped, **options)
        self.assertGreater(np.ptp(exact.draws["a"]), 0)
        np.testing.assert_allclose(exact.draws.flat(), differenced.draws.flat(), atol=1e-3)

    def test_a_density_from_a_start(self):
        def far_away(x):
            if not (2457000 < x[0] < 2457001 and 0 < x[1] < 1e-3):
                return -np.inf
            return -0.5 * (((x[0] - 2457000.5) / 1e-3) ** 2 + ((x[1] - 2e-4) / 1e-5) ** 2)

        start = np.array([2457000.49, 3e-4])
        walkers = start + 1e-8 * np.random.default_rng(1).normal(size=(8, 2))
        for given in (start, walkers):
            fit = gamc.sample(far_away, start=given, **SHORT)
            self.assert_mean(fit, "x.1", 2457000.5)
            self.assertAlmostEqual(fit.draws["x"][..., 1].std() / 1e-5, 1, delta=0.15)
            self.assertIsNone(fit.log_evidence)

        centre = np.arange(6).reshape(2, 3)
        start = {"m": np.zeros((2, 3)), "s": 0.0}
        fit = gamc.sample(
            lambda p: -np.sum((p["m"] - centre) ** 2) - p["s"] ** 2, start=start, **SHORT
        )
        np.testing.assert_allclose(fit.draws["m"].mean(axis=(0, 1)), centre, atol=0.2)
        self.assert_mean(fit, "m.1.3", 2)

    def test_walkers_in_two_modes_find_both(self):
        def two_modes(x):
            return np.logaddexp(-0.5 * (x[0] - 300) ** 2, -0.5 * (x[0] - 7000) ** 2 + math.log(3))

        walkers = np.array([[300.0], [301], [7000], [7001]])
        fit = gamc.sample(two_modes, start=walkers, **SHORT)
        self.assert_mean(fit, "x.1", 0.25 * 300 + 0.75 * 7000)


class Priors(Case):
    def test_each_distribution_is_sampled_as_scipy_has_it(self):
        """With a flat likelihood, the cdf of each parameter's draws is uniform."""
        of_the_host = [
            [
                stats.uniform(2, 3),
                stats.norm(-1, scale=2),
                stats.beta(2, 3, 1, 4),
                stats.t(4, 1, 2),
            ],
            [stats.truncnorm(-1, 2, 5, 3), stats.truncnorm(-np.inf, 1, 5, 3), stats.halfnorm(1, 2)],
            [stats.cauchy(1, 2), stats.halfcauchy(1, 2), stats.laplace(1, 2)],
            [stats.loguniform(0.1, 5, scale=2), stats.lognorm(0.5, scale=3), stats.expon(scale=4)],
            [stats.gamma(3, scale=2), stats.invgamma(3, scale=2), stats.weibull_min(c=2, scale=3)],
        ]
        by_quantiles = [stats.gamma(3, loc=1), stats.truncnorm(1, 2), stats.triang(0.3)]
        for priors in [*of_the_host, by_quantiles]:
            fit = gamc.sample(lambda x: np.zeros(len(x)), priors, vectorize=True, **SHORT)
            self.assert_evidence(fit, 0)
            mapped = fit.summary["pipeline"].count("normal: [0, 1]")
            self.assertEqual(mapped, len(priors) if priors is by_quantiles else 0)
            for prior, (name, row) in zip(priors, fit.parameters.items(), strict=True):
                distance = stats.kstest(fit.draws[name].ravel(), prior.cdf).statistic
                self.assertLess(distance * math.sqrt(row["ess_bulk"]), 3, prior.dist.name)

    def test_vectors_and_fixed_values(self):
        seen = {}

        def flat(p):
            seen.update(p)
            return np.zeros(len(p["v"]))

        priors = {
            "order": 3,
            "v": stats.norm([1, 20], [1, 2]),
            "g": stats.gumbel_r([0, 10]),
            "w": gamc.uniform(0, 1, count=2),
            "n": stats.Normal(mu=4, sigma=2),
        }
        fit = gamc.sample(flat, priors, vectorize=True, **SHORT)
        self.assertIs(seen["order"], 3)
        self.assertEqual(seen["g"].shape, (len(seen["n"]), 2))
        for name, mean in {"v.2": 20, "g.2": 10 + np.euler_gamma, "w.1": 0.5, "n": 4}.items():
            self.assert_mean(fit, name, mean)

    def test_a_transform_of_the_unit_cube(self):
        def transform(u):
            u[0], u[1] = 40 * u[0] - 20, 10 * special.ndtri(u[1])
            return u

        fit = gamc.sample(of_array, prior_transform=transform, names=["a", "b"], **SHORT)
        self.assert_mean(fit, "a", MEAN_OF_A)
        self.assert_evidence(fit, LOG_EVIDENCE)


class Faults(Case):
    def test_an_exception_comes_back_as_itself(self):
        with multiprocessing.get_context("fork").Pool(2) as workers:
            for pool in (None, workers):
                try:
                    gamc.sample(fails_above_two, PRIORS, pool=pool, **SHORT)
                    self.fail("nothing was raised")
                except Overflow as error:
                    self.assertEqual(error.args, ("too large", 7))
                    self.assertGreater(error.point["a"], 2)
                    shown = "".join(traceback.format_exception(error))
                    self.assertIn("in fails_above_two", shown)
                    self.assertIn(f"a = {float(error.point['a'])!r}", shown)
        for thread in (each for each in threading.enumerate() if each.name == "gamc"):
            thread.join(120)
            self.assertFalse(thread.is_alive())

    def test_a_fit_keeps_nothing_of_the_functions_alive(self):
        class Analysis:
            def log_likelihood(self, p):
                return of_mapping(p)

        analysis = Analysis()
        analysis.fit = gamc.sample(analysis.log_likelihood, PRIORS, **SHORT)
        fit, left = analysis.fit, weakref.ref(analysis)
        del analysis
        for thread in (each for each in threading.enumerate() if each.name == "gamc"):
            thread.join(120)
        gc.collect()
        self.assertIsNone(left())
        self.assertIn("<svg", fit.report)

    def test_bad_input_says_what_is_wrong(self):
        cases = {
            "give priors= or": {},
            r"write gamc.uniform\(0, 1\)": {"priors": {"a": (0, 1)}},
            "discrete": {"priors": {"a": stats.poisson(3)}},
            "outside their ranges": {"priors": {"a": stats.norm(0, -1)}},
            "joint prior": {"priors": {"a": stats.multivariate_normal([0, 0])}},
            r"^parameters\.a": {"priors": {"a": gamc.uniform(2, 1)}},
            "no parameters": {"priors": {}},
            "list of 2": {"start": [0, 0], "names": ["a"]},
            "two parameters are named": {"start": [0, 0], "names": ["a", "a"]},
            "finite numbers": {"start": {"a": np.nan}},
            "run.start cannot set 'a' to 30": {"priors": PRIORS, "start": {"a": 30}},
            "^run.draws": {"priors": PRIORS, "draws": -1},
            "did you mean 'nuts'": {"priors": PRIORS, "sampler": "nutz"},
            "must return .value, gradient.": {
                "priors": PRIORS,
                "gradient": True,
                "sampler": "nuts",
            },
            "gradient lacks 'a'": {"priors": PRIORS, "gradient": lambda p: {}, "sampler": "nuts"},
            "needs ndim": {"prior_transform": abs},
            "expensive= must": {"priors": PRIORS, "expensive": -1},
        }
        for words, options in cases.items():
            with self.subTest(words), self.assertRaisesRegex(gamc.InputError, words):
                gamc.sample(of_mapping, **options)
        with self.assertRaisesRegex(TypeError, "'nwalkers'"):
            gamc.sample(of_mapping, PRIORS, nwalkers=32)

    def test_a_wrong_result_is_not_taken_for_a_number(self):
        for result in (None, np.zeros(3), 1j, "1"):
            with self.assertRaisesRegex(gamc.InputError, "one real number"):
                gamc.sample(lambda p, result=result: result, PRIORS)
        with self.assertRaisesRegex(gamc.InputError, "for each of its"):
            gamc.sample(lambda p: np.sum(of_mapping(p)), PRIORS, vectorize=True)
        with self.assertRaisesRegex(gamc.InputError, "double f"):
            gamc.sample(ctypes.CDLL(None).abs, PRIORS)
        with self.assertRaisesRegex(gamc.RunError, "no finite start"):
            gamc.sample(lambda p: -math.inf, PRIORS)

    def test_doubts_are_warnings_at_the_callers_line(self):
        with self.assertWarnsRegex(gamc.FitWarning, "(?i)not converged") as caught:
            fit = gamc.sample(of_mapping, PRIORS, seed=1, draws=10, sampler="am", warmup=10)
        self.assertEqual(caught.filename, __file__)
        self.assertFalse(fit.converged)
        self.assertIn(str(caught.warning), fit.warnings)
        self.assertFalse(all(check.passed for check in fit.checks.values()))
        self.assertRegex(" ".join(fit.warnings), r"Try more draws: draws=\d+")

    def test_advice_names_arguments_in_place_of_flags(self):
        self.assertEqual(
            in_python_terms("Try: --set run.draws=500 --set run.until= --resume, which adds"),
            "Try: draws=500, set={'run.until': None}, resume=True, which adds",
        )


if __name__ == "__main__":
    unittest.main()
