model: {use: funnel, dimension: 2, scale: 1}
samplers:
  - {use: mala, label: MALA}
  - {use: gamc, geometric: smmala, adaptive: am, schedule: {use: exponential, rate: 1e-2}, handover: warmup}
run: {chains: 2, warmup: 200, draws: 200, seed: 1}
