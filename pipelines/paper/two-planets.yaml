# The paper's third experiment, on data simulated by ../two-planets.yaml. Run it with
#     pipelines/run compare pipelines/paper/two-planets.yaml --output out/paper/two-planets --parameter K.1
model:
  use: radial-velocity
  data: ../data/two-planets.csv
  planets: [{period: 40}, {period: 80.8}]
  jitter: false
samplers:
  - {label: MALA, use: mala}
  - {label: AM, use: am, adapt: always}
  - {label: SMMALA published, use: smmala, softabs_alpha: 1000, softabs_units: model}
  - {label: SMMALA, use: smmala}
  - {label: GAMC published, use: gamc, handover: always}
  - label: GAMC
    use: gamc
    geometric: smmala  # or mala, mmala, rmhmc
    adaptive: am       # or ram, dram, pcn
    schedule: {use: exponential, rate: 1e-4}
run: {chains: 10, warmup: 10000, draws: 100000, seed: 1}
