model: {use: student-t, dimension: 3}
run: {seed: 1}
output:
  - {use: build/@NAME@.so, path: out/means.tsv}
