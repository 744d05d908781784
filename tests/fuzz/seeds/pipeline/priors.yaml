model:
  use: radial-velocity
  data: d.csv
  trend: quadratic
  likelihood: student-t
  star_mass: {normal: [1, 0.1]}
  planets:
    - period: {fixed: 3.5}
      conjunction: {normal: [2, 0.2]}
      circular: true
    - period: {near: 4, log_uniform: [3, 5]}
      K: {modified_jeffreys: [1, 100]}
      e: {beta: [0.8, 3]}
      omega: 90 deg
  instruments: {d: {jitter: 2.5, offset: {uniform: [-9, 20]}}}
