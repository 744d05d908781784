model: {use: radial-velocity, data: d.csv, planets: 1, min_period: 1, max_period: 9, epoch: 3, time_offset: 0}
sampler: {use: pcn, max_components: 2}
