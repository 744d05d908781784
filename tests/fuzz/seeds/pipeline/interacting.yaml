model: {use: radial-velocity, data: d.csv, planets: [{period: 2}, {period: 5}], interacting: true,
        star_mass: 1, inclination: 60 deg, nbody_starts: 1, nbody_step: 0.1, letters: [c, b]}
