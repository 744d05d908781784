# Bayesian logistic regression on a table. Fit it with
#     pipelines/run pipelines/logistic.yaml
model:
  use: logistic
  data: data/logistic.csv
  response: y  # every other column of numbers is a predictor
run: {seed: 1}

# The truth, from which `gamc-host simulate pipelines/logistic.yaml --force` makes the data.
simulate:
  path: pipelines/data/logistic.csv
  seed: 1
  count: 200
  intercept: -0.5
  beta: [1.5, -1, 0]
