model:
  use: radial-velocity
  data: ../active.csv.gz
  planets: 0
  activity: {kernel: sho, rotation: 12.6, decay: 30}
  indicators: [{column: fwhm, as: series, derivative: 0, jitter: 0}, {column: bis}]
run: {chains: 1, draws: 20, seed: 1}
output: {use: summary, path: out/summary.json}
