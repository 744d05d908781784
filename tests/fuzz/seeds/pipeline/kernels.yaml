model: {use: student-t, dimension: 2, correlation: 0.5}
sampler: {use: gamc, geometric: {use: rmhmc, softabs_alpha: 9}, adaptive: dram, schedule: cosine}
