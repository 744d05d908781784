# Two planets near a 2:1 resonance, as in the GAMC paper. Fit them with
#     pipelines/run pipelines/two-planets.yaml
model:
  use: radial-velocity
  data: data/two-planets.csv
  planets: [{period: 40}, {period: 81}]  # rough periods; `planets: 2` would search for them
  jitter: false
  angle_unit: deg
run: {seed: 1}

# The truth, from which `gamc-host simulate pipelines/two-planets.yaml --force` makes the data.
simulate:
  path: pipelines/data/two-planets.csv
  seed: 1
  count: 50
  span: 730
  uncertainty: 2
  planets:
    - {period: 40, K: 30, e: 0.2, omega: 45 deg, periastron: 365}
    - {period: 80.8, K: 30, e: 0.2, omega: 45 deg, periastron: 333.3}
