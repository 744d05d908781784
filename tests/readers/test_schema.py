"""A JSON Schema validator, as an editor has, agrees with `gamc-host check`."""

import json
import re
import unittest
from pathlib import Path

import jsonschema
import yaml
from outputs import BUILD, SOURCE, InScratchFolder, host

SCHEMA = json.loads((BUILD / "share/gamc/pipeline.schema.json").read_text(encoding="utf-8"))
DATA = json.dumps(str(SOURCE / "pipelines/data/one-planet.csv"))
STAR = f"use: radial-velocity, data: {DATA}"

GOOD = [
    "model: funnel",
    "model: funnel\nsampler:\nrun:\noutput:",
    "model: {use: funnel, dimension: 3}\nrun: {draws: 1e4, warmup: 10_000, checkpoints: no}",
    "model: funnel\nsampler: {fitted: {max_components: 2}}",
    "model: funnel\nsampler: {use: gamc, geometric: mala, schedule: {rate: 1e-3}}",
    "model: funnel\noutput: csv",
    "model: funnel\noutput: [summary, {use: csv, path: 2026}]",
    "model: funnel\nsamplers: [am, {use: nuts, label: NUTS}]",
    f"model: {json.dumps(str(BUILD / 'tests/plugins/plain-normal.so'))}",
    f"model: {{{STAR}, planets: 1, jitter: {{uniform: [0, 9]}}}}",
    f"model: {{{STAR}, planets: [{{period: 50, e: 0}}], instruments: {{1: {{jitter: 2}}}}}}",
    f"model: {{{STAR}, planets: {{period: 50}}}}\nsimulate: {{seed: 1, count: 9}}",
]
BAD = [
    "run: {draws: 5}",
    "model: funel",
    "model: nuts",
    "model: {dimension: 3}",
    "model: {use: funnel, dimensions: 3}",
    "model: {use: funnel, dimension: 2.5}",
    "model: {use: funnel, scale: 0}",
    "model: {use: radial-velocity}",
    "model: funnel\nruns: {}",
    "model: funnel\nrun: {chains: 10001}",
    "model: funnel\nrun: {draws: many}",
    "model: funnel\nrun: {checkpoints: maybe}",
    "model: funnel\nsampler: {use: gamc, handover: never}",
    "model: funnel\nsampler: {use: gamc, schedule: {period: 5}}",
    "model: funnel\nsampler: {use: nuts, label: NUTS}",
    "model: funnel\noutput: [{use: csv, file: x}]",
    f"model: {{{STAR}, planets: [{{periods: 50}}]}}",
    f"model: {{{STAR}}}\nsimulate: {{rows: 9}}",
]


def faults(text):
    """Through JSON, in which every key is text."""
    pipeline = json.loads(json.dumps(yaml.safe_load(text)))
    return [fault.message for fault in jsonschema.Draft7Validator(SCHEMA).iter_errors(pipeline)]


class Schema(InScratchFolder):
    def test_it_is_a_schema(self):
        jsonschema.Draft7Validator.check_schema(SCHEMA)

    def test_it_agrees_with_the_host(self):
        for text in GOOD + BAD:
            with self.subTest(text):
                Path("p.yaml").write_text(text, encoding="utf-8")
                host("check", "p.yaml", status=0 if text in GOOD else 2)
                self.assertEqual(bool(faults(text)), text in BAD, faults(text))

    def test_the_examples_and_the_manual_hold_to_it(self):
        texts = [path.read_text(encoding="utf-8") for path in SOURCE.glob("pipelines/**/*.yaml")]
        for page in [SOURCE / "README.md", *SOURCE.glob("docs/**/*.md")]:
            texts += re.findall(r"(?s)```yaml .*?\n(.*?)```", page.read_text(encoding="utf-8"))
        self.assertGreater(len(texts), 15)
        for text in texts:
            if "netcdf" not in text or "writer.netcdf" in SCHEMA["definitions"]:
                self.assertEqual(faults(text), [], text)

    def test_it_knows_the_plugins_on_the_path(self):
        self.assertNotIn("model.plain-normal", SCHEMA["definitions"])
        Path("mine").mkdir()
        Path("mine/plain-normal.so").symlink_to(BUILD / "tests/plugins/plain-normal.so")
        own = json.loads(host("schema", GAMC_PLUGIN_PATH="mine"))
        self.assertIn("dimension", own["definitions"]["model.plain-normal"]["properties"])


if __name__ == "__main__":
    unittest.main()
