# Predators and prey, fitted through their differential equations. The counts are simulated:
#   gamc-host simulate pipelines/lotka-volterra.yaml > pipelines/predators.csv
model: {use: lotka-volterra, data: predators.csv}
simulate: {theta: [0.55, 0.028, 0.8, 0.024], z_init: [34, 6], sigma: [0.25, 0.25], seed: 1}
