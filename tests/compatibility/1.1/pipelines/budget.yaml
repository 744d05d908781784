# Stopped in its search by --set run.max_evaluations, which leaves the logs of tasks and answers.
model: {use: logistic, data: table.csv, prior_sd: 2}
sampler: {use: surrogate, evaluation_seconds: 1e-5, batch_size: 8}
run: {chains: 1, draws: 20, seed: 1}
output: {use: summary, path: out/summary.json}
