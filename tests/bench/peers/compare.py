"""Runs every sampler on one work, at one rule of length, and judges the results."""

import json
import math
import multiprocessing
import signal
import statistics
import sys
from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from multiprocessing.connection import Connection
from pathlib import Path

from .product import Product, timed
from .program import Program
from .results import CAREFUL, OURS, Entry, Run, judge_agreement
from .samplers import Cost, Job, sample
from .works import Json, Work

# Sampling lasts this many times as long as set-up and warm-up, within the limits of Settings.
SAMPLING_PER_WARMUP = 5
LONGEST_PER_SHORTEST = 8
# A peer this many times slower than the fastest on the first seed is not run on the others.
FAR_BEHIND = 3
SHORT_RUN_ESS = 1000
PILOT_SEED = 0
PILOT_DRAWS = 100
OUR_PILOT_DRAWS = 2000  # most of ours cost a single density
MOST_DRAWS = 2**20  # past this the host estimates ESS in another way
DENSITY_CHECKS = 32


@dataclass(frozen=True)
class Settings:
    peers: Sequence[str]
    seeds: int
    seconds: float  # of sampling, at least
    patience: float  # CPU seconds that a pilot run may take
    every_seed: bool


def sample_within(job: Job, seconds: float, answer: Connection) -> None:
    signal.setitimer(signal.ITIMER_PROF, seconds)  # its signal ends the process
    answer.send(sample(job))


class Comparison:
    def __init__(self, work: Work, library: Path, product: Product, settings: Settings) -> None:
        self.work, self.library, self.product, self.settings = work, library, product, settings
        self.data = product.scratch / "data.json"
        self.output = product.scratch / "draws.bin"
        self.starts: dict[int, list[list[float]]] = {}

    def check_density(self) -> None:
        """Writes Stan's data. The points are chains' starts, so they cover the posterior."""
        probed = self.product.probe(self.work.model, PILOT_SEED, "starts", DENSITY_CHECKS)
        self.data.write_text(json.dumps(self.work.stan_data(probed)))
        program = Program(str(self.library), str(self.data))
        ours = probed["log_densities"]
        gaps = [program.log_density(x) - own for x, own in zip(probed["starts"], ours, strict=True)]
        usual = statistics.median(gaps)
        for gap, own in zip(gaps, ours, strict=True):
            if not abs(gap - usual) <= self.work.density_tolerance * (1 + max(ours) - own):
                raise RuntimeError(
                    f"{self.work.program}.stan is not our model: the log densities differ by "
                    f"{usual} at most points, and by {gap} at one"
                )

    def job(self, entry: Entry, seed: int) -> Job:
        peer = entry.sampler
        if seed not in self.starts:
            count = self.work.walkers if "emcee" in self.settings.peers else 1
            self.starts[seed] = self.product.probe(self.work.model, seed, "starts", count)["starts"]
        starts = self.starts[seed] if peer == "emcee" else self.starts[seed][:1]
        files = str(self.library), str(self.data), str(self.output)
        return Job(peer, *files, seed, starts, entry.draws, entry.acceptance, self.work.burn_in)

    def run_peer(self, job: Job, limit: float) -> Cost | None:
        """In a fork, so that the peers' packages are imported only once. None past the limit."""
        heard, answer = multiprocessing.Pipe(duplex=False)
        fork = multiprocessing.get_context("fork")
        process = fork.Process(target=sample_within, args=(job, limit, answer))
        process.start()
        process.join()
        if process.exitcode == -signal.SIGPROF:
            return None
        if process.exitcode != 0:
            raise RuntimeError(f"{job.peer} ended with {process.exitcode} on seed {job.seed}")
        cost: Cost = heard.recv()
        return cost

    def run_ours(self, seed: int, draws: int) -> tuple[Cost, Json, float]:
        summary, elapsed = self.product.fit(self.work.model, chains=1, seed=seed, draws=draws)
        chain = summary["chains"][0]
        cost = Cost(summary["setup_seconds"] + chain["warmup_seconds"], chain["sampling_seconds"])
        return cost, summary, elapsed.cpu

    def plan(self, sampler: str) -> Entry:
        """A pilot run tells how many draws the rule of length asks for."""
        draws = OUR_PILOT_DRAWS if sampler == OURS else PILOT_DRAWS
        cost: Cost | None
        if sampler == OURS:
            cost = self.run_ours(PILOT_SEED, draws)[0]
        else:
            job = self.job(Entry(sampler, draws), PILOT_SEED)
            cost = self.run_peer(job, self.settings.patience)
        if cost is None:
            return Entry(sampler, draws=0)
        shortest = self.settings.seconds
        wanted = max(shortest, SAMPLING_PER_WARMUP * cost.warmup)
        seconds = min(wanted, LONGEST_PER_SHORTEST * shortest)
        wanted_draws = round(draws * seconds / cost.sampling)
        return Entry(sampler, min(max(PILOT_DRAWS, wanted_draws), MOST_DRAWS))

    def measure(self, entry: Entry, seed: int) -> None:
        run = self.run_once(entry, seed)
        entry.runs.append(run)
        print(f"{self.work.name}, {entry.sampler}, seed {seed}: {run}", file=sys.stderr)

    def run_once(self, entry: Entry, seed: int) -> Run:
        if entry.sampler == OURS:
            cost, summary, process_seconds = self.run_ours(seed, entry.draws)
            return Run.of(seed, cost, summary["parameters"], process_seconds)
        job = self.job(entry, seed)
        # The limit only stops a chain whose tuning went badly wrong.
        limit = 2 * (self.settings.patience + LONGEST_PER_SHORTEST * self.settings.seconds)
        spent = self.run_peer(job, limit)
        if spent is None:
            return Run(seed, Cost(0.0, limit), fault="cut off")
        summary = self.product.probe(self.work.model, seed, "judge", len(job.starts), job.output)
        return Run.of(seed, spent, summary["parameters"])

    def time_short_run(self, entry: Entry, run: Run) -> float:
        """We must find out when to stop. A peer is told, and computes no diagnostics."""
        if entry.sampler == OURS:
            until = {"ess": SHORT_RUN_ESS}
            return self.product.fit(self.work.model, seed=run.seed, until=until)[1].wall
        job = self.job(entry, run.seed)
        job = replace(job, draws=math.ceil(entry.draws * SHORT_RUN_ESS / run.ess))
        path = self.product.scratch / "job.json"
        path.write_text(json.dumps(asdict(job)))
        return timed([sys.executable, "-m", "peers.samplers", path]).wall

    def time_short_runs(self, entry: Entry) -> None:
        """One for each seed, until they have taken as long as the shortest sampling."""
        for run in entry.sound_runs():
            if sum(entry.short_run_seconds) < self.settings.seconds:
                entry.short_run_seconds.append(self.time_short_run(entry, run))

    def contenders(self, entries: list[Entry]) -> list[Entry]:
        peers = [entry for entry in entries if entry.sampler != OURS]
        fastest = max((entry.rate() or 0.0 for entry in peers), default=0.0)
        return [
            entry
            for entry in entries
            if self.settings.every_seed
            or entry.sampler == OURS
            or entry.runs[0].fault == "cut off"  # one stuck chain says little of the next
            or FAR_BEHIND * entry.runs[0].rate() >= fastest
        ]

    def tune(self, entry: Entry) -> None:
        """Repeats a NUTS peer's first run with the other target, and keeps the better."""
        if entry.sampler in (OURS, "emcee"):
            return
        other = Entry(entry.sampler, entry.draws, CAREFUL)
        self.measure(other, entry.runs[0].seed)
        if (other.rate() or 0.0) > (entry.rate() or 0.0):
            entry.acceptance, entry.runs = other.acceptance, other.runs

    def run(self) -> list[Entry]:
        """The samplers take turns, so that a drift in the machine's speed touches all alike."""
        self.check_density()
        entries = [self.plan(sampler) for sampler in (OURS, *self.settings.peers)]
        running = [entry for entry in entries if entry.draws]
        for seed in range(1, self.settings.seeds + 1):
            for entry in running:
                self.measure(entry, seed)
            if seed == 1:
                running = self.contenders(running)
                for entry in running:
                    self.tune(entry)
        judge_agreement(entries)
        for entry in entries:
            self.time_short_runs(entry)
        return entries
