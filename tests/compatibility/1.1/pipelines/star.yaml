model:
  use: radial-velocity
  data: star.csv
  planets: [{period: 50, e: {beta: [0.867, 3.03]}}]
  trend: linear
  star_mass: {normal: [1.0, 0.05]}
  angle_unit: deg
run: {chains: 2, draws: 40, seed: 1}
output:
  - {use: csv, path: out/draws}
  - {use: summary, path: out/summary.json}
  - {use: summary, path: out/summary.csv}
  - {use: netcdf, path: out/posterior.nc, log_likelihood: true}
  - {use: report, path: out/report.html}
