# One planet, as in the GAMC paper. Fit it with
#     pipelines/run pipelines/one-planet.yaml
model:
  use: radial-velocity
  data: data/one-planet.csv
  planets: 1  # the period is searched for
  jitter: false
  star_mass: {normal: [1.0, 0.05]}
  angle_unit: deg
run: {seed: 1}

# The truth, from which `gamc-host simulate pipelines/one-planet.yaml --force` makes the data.
simulate:
  path: pipelines/data/one-planet.csv
  seed: 1
  count: 50
  span: 730
  uncertainty: 2
  offset: 1
  planets:
    - {period: 50, K: 20, e: 0.2, omega: 45 deg, periastron: 356.25}
