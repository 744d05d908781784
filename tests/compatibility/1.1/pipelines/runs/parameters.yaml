model: {use: student-t, dimension: 3}
parameters: {shift: {normal: [0, 2]}, rate: {gamma: [2, 1], unit: 1/s}, order: 3}
run: {chains: 1, draws: 20, seed: 1, start: {rate: 0.5}, processes: {on_failure: reject}}
output: {use: summary, path: out/summary.json}
