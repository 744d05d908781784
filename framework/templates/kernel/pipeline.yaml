model: {use: student-t, dimension: 2, correlation: 0.5}
sampler: {use: build/@NAME@.so, acceptance: 0.3}
run: {seed: 1}
