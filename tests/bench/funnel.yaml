# The Hamiltonian kernels on a deep funnel, for gamc-host compare.
model: {use: funnel, dimension: 10, scale: 3}
samplers: [nuts, walnuts, mams]
run: {chains: 2, draws: 2000, seed: 1, threads: 1}
