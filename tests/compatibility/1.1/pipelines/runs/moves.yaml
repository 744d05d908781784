model: {use: radial-velocity, data: ../star.csv, planets: [{period: 50}], moves: always}
run: {chains: 1, draws: 20, seed: 1}
output: {use: summary, path: out/summary.json}
