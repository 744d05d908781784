"""The benchmark against Stan, nutpie and emcee. docs/methods/benchmark.md gives the method."""
