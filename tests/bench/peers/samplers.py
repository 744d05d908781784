"""One run of one peer. As a program, it runs the job in a JSON file, for the whole command's time.

Each peer's packages are imported where they are used, so that no other peer waits for them.
"""

import ctypes
import json
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from types import SimpleNamespace

from .program import Program, Trace, doubles


@dataclass(frozen=True)
class Job:
    peer: str
    library: str
    data: str
    output: str  # gets doubles, [draw][chain][coordinate]
    seed: int
    starts: list[list[float]]  # one for each chain or walker
    draws: int
    acceptance: float  # the target of NUTS
    burn_in: int  # emcee's steps for each coordinate


@dataclass(frozen=True)
class Cost:
    """CPU seconds. Warm-up includes set-up."""

    warmup: float
    sampling: float


@dataclass(frozen=True)
class Sampled:
    warmed_at: float  # by time.process_time
    ended_at: float
    draws: bytes


def stan(program: Program, job: Job, *, dense: bool, warmup: int) -> Sampled:
    start = job.starts[0]
    trace = Trace(0, job.draws, len(start))
    status = program.driver.peer_nuts(
        program.model, dense, job.seed, doubles(start), warmup, job.acceptance, ctypes.byref(trace)
    )
    ended_at = time.process_time()
    if status != 0 or trace.seen != job.draws:
        raise RuntimeError(f"Stan ended with status {status} after {trace.seen} draws")
    program.driver.peer_unconstrain(program.model, job.draws, trace.memory)
    return Sampled(trace.warmed_at, ended_at, bytes(trace.memory))


def nutpie(program: Program, job: Job, *, low_rank: bool, warmup: int) -> Sampled:
    """It takes the program as it takes a PyMC model: as two C functions, with no Python between."""
    import numpy
    import nutpie
    from nutpie import _lib

    start = numpy.array(job.starts[0])
    trace = Trace(warmup, job.draws, start.size)
    model = _lib.PyMcModel(
        _lib.LogpFunc(program.address_of("peer_gradient"), program.model, program),
        _lib.ExpandFunc(
            start.size, 1, program.address_of("peer_expand"), ctypes.addressof(trace), trace
        ),
        _lib.PyVariable.new_variables(["unused"], ["float64"], [[]], {}, {}),
        start.size,
        {},
        {},
        lambda _: start,
        None,
    )

    def make_sampler(settings: object, _: object, cores: int, *reporting: object) -> object:
        return _lib.PySampler.from_pymc(settings, cores, model, *reporting)

    nutpie.sample(
        SimpleNamespace(n_dim=start.size, _make_sampler=make_sampler),
        draws=job.draws,
        tune=warmup,
        chains=1,
        cores=1,
        seed=job.seed,
        target_accept=job.acceptance,
        low_rank_modified_mass_matrix=low_rank,
        progress_bar=False,
        return_raw_trace=True,
    )
    ended_at = time.process_time()
    if trace.seen != warmup + job.draws:
        raise RuntimeError(f"nutpie gave {trace.seen} draws, not {warmup + job.draws}")
    return Sampled(trace.warmed_at, ended_at, bytes(trace.memory))


def emcee(program: Program, job: Job) -> Sampled:
    """Its autocorrelation time is 3n steps at best, so keeping one in n / 2 loses about 1%."""
    import emcee
    import numpy
    from numpy.typing import NDArray

    def log_densities(points: NDArray[numpy.float64]) -> NDArray[numpy.float64]:
        points = numpy.ascontiguousarray(points)
        values = numpy.empty(len(points))
        program.driver.peer_densities(
            program.model, len(points), points.ctypes.data, values.ctypes.data
        )
        return values

    starts = numpy.array(job.starts)
    walkers, n = starts.shape
    sampler = emcee.EnsembleSampler(
        walkers, n, log_densities, moves=emcee.moves.DEMove(), vectorize=True
    )
    sampler.random_state = numpy.random.RandomState(job.seed).get_state()
    state = sampler.run_mcmc(starts, job.burn_in * n, store=False)
    warmed_at = time.process_time()
    sampler.run_mcmc(state, job.draws, thin_by=max(1, n // 2), skip_initial_state_check=True)
    return Sampled(warmed_at, time.process_time(), sampler.get_chain().tobytes())


@dataclass(frozen=True)
class Peer:
    title: str
    package: str  # what it imports
    sample: Callable[[Program, Job], Sampled]


PEERS = {
    "stan-dense": Peer("Stan dense", "ctypes", partial(stan, dense=True, warmup=1000)),
    "stan-diagonal": Peer("Stan diagonal", "ctypes", partial(stan, dense=False, warmup=500)),
    "nutpie-diagonal": Peer(
        "nutpie diagonal", "nutpie", partial(nutpie, low_rank=False, warmup=400)
    ),
    "nutpie-low-rank": Peer(
        "nutpie low-rank", "nutpie", partial(nutpie, low_rank=True, warmup=800)
    ),
    "emcee": Peer("emcee", "emcee", emcee),
}


def sample(job: Job) -> Cost:
    program = Program(job.library, job.data)
    started = time.process_time()
    sampled = PEERS[job.peer].sample(program, job)
    with open(job.output, "wb") as file:
        file.write(sampled.draws)
    return Cost(sampled.warmed_at - started, sampled.ended_at - sampled.warmed_at)


def main(job_path: str, seconds_path: str) -> None:
    """Stores the wall time from loading the Stan program to the last draw written."""
    with open(job_path) as file:
        job = Job(**json.load(file))
    started = time.perf_counter()
    sample(job)
    seconds = time.perf_counter() - started
    with open(seconds_path, "w") as file:
        print(seconds, file=file)


if __name__ == "__main__":
    main(*sys.argv[1:])
