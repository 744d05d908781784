# A spotted star with one planet. Model its activity, and count its planets, with
#     pipelines/run pipelines/active-star.yaml
model:
  use: radial-velocity
  data: data/active-star.csv
  planets: {up_to: 2}
  circular: true
  activity: {kernel: quasi-periodic, rotation: {normal: [23, 1]}}
run: {seed: 1}

# The truth, from which `gamc-host simulate pipelines/active-star.yaml --force` makes the data.
simulate:
  path: pipelines/data/active-star.csv
  seed: 1
  count: 70
  span: 100
  uncertainty: 1
  planets: [{period: 4.1, K: 5}]
  activity: {amplitude: 6, decay: 45, rotation: 23, smoothness: 0.5}
