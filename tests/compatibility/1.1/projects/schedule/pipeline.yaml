model: {use: student-t, dimension: 3}
sampler:
  use: gamc
  schedule: {use: build/@NAME@.so, half_life: 2000}
run: {seed: 1}
