model:
  use: radial-velocity
  data: ../giants.csv
  planets: [{period: 30.1}, {period: 61.1, circular: true}]
  interacting: true
  inclination: 55 deg
  star_mass: 0.33
  nbody_starts: 1
  nbody_step: 2
sampler: am
run: {chains: 1, warmup: 100, draws: 20, seed: 1}
output: {use: summary, path: out/summary.json}
