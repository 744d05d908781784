model:
  use: radial-velocity
  data: [d.csv]
  columns: {time: 1, velocity: rv}
  velocity_unit: m/s
  planets: [{period: 2.5}]
  jitter: false
sampler: {use: tempering, temperatures: 3, kernel: am}
run: {chains: 2, draws: 1e3, seed: 1, until: {ess: 400}}
output: [csv, {use: summary, path: "out/s.json"}]
