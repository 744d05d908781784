model:
  use: radial-velocity
  data: star.csv
  planets: [{period: 5}, {up_to: 2}]
  each_planet: {period: {log_uniform: [1, 100]}, e: {rayleigh: 0.2}}
  weigh: [trend, eccentricity]
  min_bayes_factor: 150
  moves: always
