# Predators and prey, fitted through their differential equations. Fit it with
#     pipelines/run pipelines/lotka-volterra.yaml
model: {use: lotka-volterra, data: data/predators.csv}
run: {seed: 1}

# The truth, from which `gamc-host simulate pipelines/lotka-volterra.yaml --force` makes the data.
simulate:
  path: pipelines/data/predators.csv
  seed: 1
  theta: [0.55, 0.028, 0.8, 0.024]
  z_init: [34, 6]
  sigma: [0.25, 0.25]
