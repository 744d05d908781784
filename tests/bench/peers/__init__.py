"""The benchmark against Stan, nutpie and emcee. docs/performance.md gives the method."""
