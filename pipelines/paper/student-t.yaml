# The paper's first experiment. Run it with
#     pipelines/run compare pipelines/paper/student-t.yaml --output out/paper/student-t --parameter x.17
model: {use: student-t, dimension: 20, dof: 30, correlation: 0.9}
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
