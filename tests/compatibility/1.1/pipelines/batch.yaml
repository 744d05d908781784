model: {use: radial-velocity, planets: [{period: {fixed: 10}, circular: true}]}
run: {chains: 2, draws: 300, threads: 1, seed: 1}
output: {use: summary, path: summary.json}
