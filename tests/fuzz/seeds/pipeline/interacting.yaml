model: {use: radial-velocity, data: d.csv, planets: [{period: 2}, {period: 5}], interacting: true,
        star_mass: 1, inclination: 60 deg, starts: 1, step: 0.1, letters: [c, b]}
