"""Transit times and velocities of random systems, against REBOUND's IAS15, on each vector path."""

import json
import unittest
from pathlib import Path

import numpy as np
import rebound
from outputs import InScratchFolder, host

PATHS = ["portable", "avx2", "avx512"]  # a processor that lacks one takes the next narrower
SECOND = 1 / 86400
SUN_GM = 1.3271244e20
STAR_MASS = 0.8


def random_system(random, heaviest):
    """Two to five planets, ten mutual Hill radii apart or more, and some near resonances."""
    count = random.integers(2, 6)
    masses = heaviest * 10 ** random.uniform(-1.3, 0, count)
    periods, widest = [random.uniform(3, 15)], []
    for inner, outer in zip(masses[:-1], masses[1:], strict=True):
        least = (1 + 10 * ((inner + outer) / 3) ** (1 / 3)) ** 1.5
        ratios = [ratio for ratio in (1.35, 1.52, 1.7, 2.03, 2.4, 3.1, 4.6) if ratio > least]
        periods.append(periods[-1] * ratios[random.integers(min(2, len(ratios)))])
        widest.append(0.12 * ((periods[-1] / periods[-2]) ** (2 / 3) - 1))
    e = random.uniform(0, min(widest), count)
    return [
        {
            "mass_ratio": masses[j],
            "period": periods[j],
            "T0": random.uniform(-1, 1) * periods[j],
            "e": e[j],
            "omega": random.uniform(0, 2 * np.pi),
        }
        for j in range(count)
    ]


def mean_anomaly(planet):
    """At the epoch, 0. The planet transits at the true anomaly pi / 2 - omega."""
    e, f = planet["e"], np.pi / 2 - planet["omega"]
    eccentric = 2 * np.arctan(np.sqrt((1 - e) / (1 + e)) * np.tan(f / 2))
    return eccentric - e * np.sin(eccentric) - 2 * np.pi * planet["T0"] / planet["period"]


def start(planets):
    """As docs/methods/n-body.md maps the elements. We look from +y."""
    simulation = rebound.Simulation()
    simulation.integrator = "ias15"
    simulation.add(m=1)
    for planet in planets:
        orbit = {"P": planet["period"], "e": planet["e"], "omega": planet["omega"]}
        simulation.add(m=planet["mass_ratio"], M=mean_anomaly(planet), **orbit)
    simulation.move_to_com()
    return simulation


def visit(planets, times):
    """Yields each time's index, with the particles at that time."""
    for chosen in (times < 0, times >= 0):
        simulation = start(planets)
        for index in sorted(np.flatnonzero(chosen), key=lambda index: abs(times[index])):
            simulation.integrate(times[index])
            yield index, simulation.particles


def simulate(model, truth, path):
    pipeline = {"model": {"data": "out.csv", "epoch": 0, **model}}
    pipeline["simulate"] = {"path": "out.csv", "seed": 1, "uncertainty": 1e-12, **truth}
    Path("pipeline.yaml").write_text(json.dumps(pipeline), encoding="utf-8")
    host("simulate", "pipeline.yaml", "--force", GAMC_VECTOR=path)
    return np.loadtxt("out.csv", delimiter=",", skiprows=2).T


def simulate_transits(planets, path, **model):
    listed = [
        {
            **{key: planet[key] for key in ("mass_ratio", "period", "T0")},
            "ecosw": planet["e"] * np.cos(planet["omega"]),
            "esinw": planet["e"] * np.sin(planet["omega"]),
        }
        for planet in planets
    ]
    truth = {"planets": listed, "start": -300, "span": 600}
    return simulate({"use": "transit-times", **model}, truth, path)


def semi_amplitudes(planets, inclination):
    inner = np.cumsum([planet["mass_ratio"] for planet in planets]) + 1
    for planet, within in zip(planets, inner, strict=True):
        speed = np.cbrt(2 * np.pi * SUN_GM * STAR_MASS * within / (planet["period"] * 86400))
        share = planet["mass_ratio"] / within
        yield share * speed * np.sin(inclination) / np.sqrt(1 - planet["e"] ** 2)


class Rebound(InScratchFolder):
    def check_transits(self, planets, **model):
        tables = [simulate_transits(planets, path, **model) for path in PATHS]
        numbers, epochs, times, _ = tables[0]
        true = times.copy()
        for index, particles in visit(planets, times):
            body = particles[int(numbers[index])] - particles[0]
            self.assertGreater(body.y, 0)
            true[index] -= body.x / body.vx
        for table in tables:
            self.assertLess(np.abs(table[2] - true).max(), SECOND)
        for j, planet in enumerate(planets, 1):
            own = numbers == j
            linear = planet["T0"] + planet["period"] * epochs[own]
            self.assertLess(np.abs(np.diff(true[own] - linear)).max(), 0.1 * planet["period"])
            self.assertLess(np.abs(true[own] - linear).min(), 0.1 * planet["period"])

    def test_transits_agree_to_a_second(self):
        random = np.random.default_rng(1)
        for heaviest in (1e-5, 3e-5, 1e-4, 1e-4, 4e-4, 2e-3):
            with self.subTest(heaviest=heaviest):
                self.check_transits(random_system(random, heaviest))

    def test_light_planets_need_only_the_usual_step(self):
        random = np.random.default_rng(2)
        for _ in range(3):
            planets = random_system(random, 2e-5)
            self.check_transits(planets, nbody_step=planets[0]["period"] / 22)

    def test_a_very_eccentric_orbit(self):
        inner = {"mass_ratio": 1e-4, "period": 11.0, "T0": 2.0, "e": 0.7, "omega": 2.0}
        outer = {"mass_ratio": 3e-4, "period": 140.0, "T0": 30.0, "e": 0.3, "omega": 5.0}
        self.check_transits([inner, outer])

    def test_velocities_agree_to_a_centimetre_a_second(self):
        random = np.random.default_rng(3)
        model = {"use": "radial-velocity", "interacting": True, "star_mass": STAR_MASS}
        for heaviest in (1e-4, 1e-3, 2e-3, 4e-3):
            planets = random_system(random, heaviest)
            inclination = random.uniform(0.4, 1.5)
            listed = [
                {
                    **{key: planet[key] for key in ("period", "e")},
                    "K": amplitude,
                    "omega": f"{planet['omega']} rad",
                    "conjunction": planet["T0"],
                }
                for planet, amplitude in zip(
                    planets, semi_amplitudes(planets, inclination), strict=True
                )
            ]
            truth = {"planets": listed, "inclination": f"{inclination} rad", "start": -300}
            tables = [simulate(model, {"span": 600, **truth}, path) for path in PATHS]
            unit = np.cbrt(SUN_GM * STAR_MASS / 86400) * np.sin(inclination)
            true = np.empty(tables[0].shape[1])
            for index, particles in visit(planets, tables[0][0]):
                true[index] = -unit * particles[0].vy
            for table in tables:
                self.assertLess(np.abs(table[1] - true).max(), 0.01)


if __name__ == "__main__":
    unittest.main()
