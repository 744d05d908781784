model: {use: logistic, data: d.csv, response: y, predictors: [rv, 3]}
sampler: {use: nuts, metric: dense}
simulate:
  count: 5
  beta: [1.5, -1]
  path: >-
    out.csv
