model:
  use: transit-times
  data: d.csv
  columns: {time: time, uncertainty: err, planet: y}
  planets: [{mass_ratio: {log_uniform: [1e-6, 1e-3]}}, {transits: false, period: 9}]
  each_planet: {circular: true}
  likelihood: student-t
  predict: {count: 2}
  nbody_starts: 1
