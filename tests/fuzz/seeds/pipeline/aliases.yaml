---
model: {use: student-t, dimension: 3, dof: 3_0}
samplers:
  - &first {use: gamc, label: 'a b', schedule: {use: exponential, rate: 1e-4}}
  - <<: *first
    handover: always
sampler: *first
...
