"""ArviZ 0.x or 1.x, whichever the test is run with, and what differs between them."""

import os
import warnings

with warnings.catch_warnings():
    warnings.simplefilter("ignore")
    import arviz as az

MAJOR = int(az.__version__.split(".")[0])
assert int(os.environ.get("GAMC_ARVIZ_MAJOR", MAJOR)) == MAJOR, f"found ArviZ {az.__version__}"

# ArviZ 1.x takes others unless it is told.
TAIL_QUANTILES = (0.05, 0.95)


def groups(data) -> list[str]:
    return list(data.children) if MAJOR >= 1 else data.groups()


def elpd(data) -> float:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return az.loo(data).elpd if MAJOR >= 1 else az.loo(data).elpd_loo


def bfmi(data):
    return az.bfmi(data).energy.values if MAJOR >= 1 else az.bfmi(data)
