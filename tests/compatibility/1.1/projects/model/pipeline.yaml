model: {use: build/@NAME@.so, data: data.csv}
run: {seed: 1}
