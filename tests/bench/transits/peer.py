"""TTVFast on a system of gamc's, and emcee on TTVFast."""

import ctypes
import time
from dataclasses import dataclass

import emcee
import numpy as np
import rebound
from numpy.typing import NDArray
from ttvfast import _ttvfast

Array = NDArray[np.float64]
# The order of a planet's elements, in the rows of an array.
ELEMENTS = ("mass_ratio", "P", "T0", "ecosw", "esinw")
# In au, days and solar masses. No transit's time depends on it.
GRAVITY = 0.000295994511
JACOBI_ELEMENTS = 0
# One of TTVFast's results.
EVENT = np.dtype([("planet", "i4"), ("epoch", "i4"), ("time", "f8"), ("sky", "f8", 2)])

# The package's Python wrapper takes ten times as long as the integration, so this calls its C.
integrate = ctypes.CDLL(_ttvfast.__file__).TTVFast
integrate.restype = None
integrate.argtypes = [
    np.ctypeslib.ndpointer(np.float64, flags="C"),  # G, the star's mass, and the planets' elements
    *[ctypes.c_double] * 3,  # the step, the start and the end
    ctypes.c_int,  # planets
    np.ctypeslib.ndpointer(EVENT, flags="C"),
    ctypes.c_void_p,  # no velocities
    *[ctypes.c_int] * 3,  # their count, the room for events, and the kind of elements
]


@dataclass
class Transits:
    planet: NDArray[np.int_]  # from 0
    time: Array
    sigma: Array
    epoch: float  # of the elements, which is before them all


def to_ttvfast(elements: Array, epoch: float) -> Array:
    """The same positions and velocities, as docs/methods/n-body.md maps them."""
    mass, period, transit, k, h = elements.T
    within = 1 + np.cumsum(mass)
    ratio = within - mass  # of our GM to TTVFast's
    e, omega = np.hypot(k, h), np.arctan2(h, k)
    anomaly = mean_anomaly(np.pi / 2 - omega, e) + 2 * np.pi * (epoch - transit) / period
    eccentric = anomaly.copy()
    for _ in range(6):
        eccentric -= (eccentric - e * np.sin(eccentric) - anomaly) / (1 - e * np.cos(eccentric))
    longitude = omega + 2 * np.arctan(np.sqrt((1 + e) / (1 - e)) * np.tan(eccentric / 2))
    radius = 1 - e * np.cos(eccentric)
    axis = 1 / (2 / radius - ratio * (2 / radius - 1))
    vector = ratio * (k + 1j * h) + (ratio - 1) * np.exp(1j * longitude)
    e, omega = np.abs(vector), np.angle(vector)
    columns = (
        mass,
        period * np.sqrt(axis**3 * ratio),
        e,
        np.full_like(e, 90.0),  # the inclination
        np.zeros_like(e),  # the node
        np.degrees(omega),
        np.degrees(mean_anomaly(longitude - omega, e)),
    )
    return np.concatenate([[GRAVITY, 1.0], np.column_stack(columns).ravel()])


def mean_anomaly(true: Array, e: Array) -> Array:
    eccentric = 2 * np.arctan(np.sqrt((1 - e) / (1 + e)) * np.tan(true / 2))
    return eccentric - e * np.sin(eccentric)


def move_epoch(elements: Array, epoch: float, wanted: float) -> Array:
    """TTVFast runs only forward, so it needs the elements from before the first transit."""
    simulation = rebound.Simulation()
    simulation.add(m=1)
    for mass, period, transit, k, h in elements:
        e, omega = np.hypot(k, h), np.arctan2(h, k)
        anomaly = mean_anomaly(np.pi / 2 - omega, e) + 2 * np.pi * (epoch - transit) / period
        simulation.add(m=mass, P=period, e=e, omega=omega, M=anomaly)
    simulation.integrate(wanted - epoch)
    moved = []
    for mass, path in zip(elements[:, 0], simulation.orbits(), strict=True):
        turns = (mean_anomaly(np.pi / 2 - path.pomega, path.e) - path.M) / (2 * np.pi) % 1
        vector = path.e * np.exp(1j * path.pomega)
        moved.append([mass, path.P, wanted + turns * path.P, vector.real, vector.imag])
    return np.array(moved)


def prepare_call(elements: Array, data: Transits, step: float) -> tuple[tuple, NDArray[np.void]]:
    """The arguments of `integrate`, and the array that gets its events."""
    end = data.time.max() + 2 * step + 0.5
    events = np.zeros(int(2 * np.sum((end - data.epoch) / elements[:, 1] + 1)), EVENT)
    events["planet"] = -1
    system = to_ttvfast(elements, data.epoch)
    arguments = (system, step, data.epoch, end, len(elements), events, None, 0, len(events))
    return (*arguments, JACOBI_ELEMENTS), events


def model_times(elements: Array, data: Transits, step: float) -> Array:
    """The transit nearest to each of the data's."""
    arguments, events = prepare_call(elements, data, step)
    integrate(*arguments)
    index, times = events["planet"], events["time"]
    result = np.empty_like(data.time)
    for j in range(len(elements)):
        own, wanted = times[index == j], data.time[data.planet == j]
        nearest = np.searchsorted(own, wanted - 0.5 * elements[j, 1])
        result[data.planet == j] = own[np.minimum(nearest, len(own) - 1)]
    return result


def choose_step(elements: Array, data: Transits) -> float:
    """By the rule that gamc has: halving it moves the times by under 0.1 sigma in all."""
    step = elements[:, 1].min() / 20
    while True:
        change = model_times(elements, data, step) - model_times(elements, data, step / 2)
        if np.sum((change / data.sigma) ** 2) < 0.01:
            return step
        step *= 0.8


def seconds_an_evaluation(elements: Array, data: Transits, step: float, repeats: int) -> float:
    """The least of several, of the C code alone."""
    arguments, _ = prepare_call(elements, data, step)
    times = []
    for _ in range(repeats):
        start = time.process_time()
        integrate(*arguments)
        times.append(time.process_time() - start)
    return min(times)


def to_coordinates(elements: Array) -> Array:
    """With sqrt(e) in place of e, the prior is flat."""
    x = elements.copy()
    x[..., 3:] /= np.sqrt(np.hypot(x[..., 3], x[..., 4]))[..., None]
    return x


def to_elements(x: Array) -> Array:
    elements = x.copy()
    elements[..., 3:] *= np.hypot(x[..., 3], x[..., 4])[..., None]
    return elements


def emcee_steps_a_draw(
    starts: Array, masses: Array, data: Transits, step: float, seconds: float
) -> tuple[float, int]:
    """The autocorrelation time of the masses, and the steps that measured it.

    The walkers start from gamc's draws, so they need no burn-in. The time is the number of steps
    times the variance of a walker's mean about that of gamc's `masses`, over their variance. That
    is too low unless the run is much longer than the time, so it is a lower bound.
    """
    walkers, shape = len(starts), starts.shape[1:]

    def log_posterior(x: Array) -> float:
        elements = to_elements(x.reshape(shape))
        if elements[:, 0].min() < 0 or np.hypot(*elements[:, 3:].T).max() > 0.3:
            return -np.inf
        misses = (model_times(elements, data, step) - data.time) / data.sigma
        return -0.5 * float(misses @ misses)

    sampler = emcee.EnsembleSampler(walkers, starts[0].size, log_posterior)
    sampler.random_state = np.random.RandomState(1).get_state()
    points = to_coordinates(starts).reshape(walkers, -1)
    end = time.process_time() + seconds
    for _ in sampler.sample(points, iterations=100_000, skip_initial_state_check=True):
        if time.process_time() > end:
            break
    chain = sampler.get_chain()
    means = chain.reshape(*chain.shape[:2], *shape)[..., 0].mean(axis=0)
    shares = ((means - masses.mean(axis=0)) ** 2).mean(axis=0) / masses.var(axis=0)
    return len(chain) * min(float(shares.mean()), 1.0), len(chain)
