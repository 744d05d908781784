model: {use: funnel, dimension: 2}
sampler: {use: surrogate, batch_size: 8, evaluation_seconds: 0.1, geometric: walnuts, hierarchical: {use: mams, metric: dense}}
run: {start: {x: [1]}, max_evaluations: 500, processes: {time_limit: 2, on_failure: reject}}
output: [{use: figures, formats: [svg], with: detection-limits}, {use: csv, only: [x]}, {use: summary, format: aastex}]
