# The bias of the published handover, where it is plain to see: the true mean of v is 0. Run it with
#     pipelines/run compare pipelines/paper/bias.yaml --output out/paper/bias --parameter v
model: {use: funnel, dimension: 5, scale: 1}
samplers:
  - {label: GAMC published, use: gamc, handover: always}
  - {label: GAMC, use: gamc}
run: {chains: 10, warmup: 10000, draws: 100000, seed: 1}
