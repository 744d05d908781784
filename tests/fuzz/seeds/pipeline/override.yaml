model: funnel
sampler: {use: mala, preconditioner: [1, 2]}
--set model.dimension=2