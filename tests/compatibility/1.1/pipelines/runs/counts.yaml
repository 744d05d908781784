model: {use: radial-velocity, data: ../star.csv, planets: {up_to: 1}, circular: true}
run: {chains: 1, draws: 400, seed: 1}
output: {use: summary, path: out/summary.json}
