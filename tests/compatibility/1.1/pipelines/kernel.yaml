# Run once for each kernel, with --set sampler=NAME.
model: {use: logistic, data: table.csv, prior_sd: 2}
run: {chains: 1, warmup: 10000, draws: 20, seed: 1}
output: {use: summary, path: out/summary.json}
