model: {use: transit-times, data: ../transits.csv, each_planet: {circular: true}, nbody_starts: 2, predict: {count: 1}}
run: {chains: 1, draws: 20, seed: 1}
output: {use: summary, path: out/summary.json}
