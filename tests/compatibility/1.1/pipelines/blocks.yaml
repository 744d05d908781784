# Long enough for a checkpoint to put draws in a file of their own.
model: {use: student-t, dimension: 1}
sampler: am
run: {chains: 1, draws: 520, thin: 2, seed: 1}
output: {use: summary, path: out/summary.json}
