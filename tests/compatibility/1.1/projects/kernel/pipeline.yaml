model: {use: student-t, dimension: 2, correlation: 0.5}
sampler: {use: build/@NAME@.so, target_acceptance: 0.3}
run: {seed: 1}
