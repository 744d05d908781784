// Keplerian orbits with the default priors of the radial-velocity model, in that model's own
// coordinates: each instrument's offset and jitter, then each planet's P, K, (e, omega), lambda.
functions {
  // K (cos(f + omega) + e cos omega) at mean anomalies `anomaly + rate * time`.
  vector keplerian(data vector time, real rate, real anomaly, real e, real K_cos, real K_sin);

  // A piecewise cubic with knots half a unit apart about zero, and straight beyond them.
  real spline_lp(real x, data array[,] real cubics) {
    int pieces = size(cubics);
    real place = 2 * x + 0.5 * pieces;
    int i = 1;
    while (i < pieces && place >= i) {
      i += 1;
    }
    real u = place - (i - 1);
    real inside = u < 0 ? 0 : (u > 1 ? 1 : u);
    real slope = cubics[i, 2] + inside * (2 * cubics[i, 3] + inside * (3 * cubics[i, 4]));
    target += log(slope);
    return cubics[i, 1] + inside * (cubics[i, 2] + inside * (cubics[i, 3] + inside * cubics[i, 4]))
           + slope * (u - inside);
  }

  real uniform_lp(real y, data real low, data real high) {
    real part = inv_logit(y);
    target += log(part * (1 - part));
    return low + (high - low) * part;
  }

  real jeffreys_lp(real y, data real low, data real high) {
    real part = inv_logit(y);
    real value = low + (high - low) * part;
    target += log(part * (1 - part) / (1 + value));
    return value;
  }
}
data {
  int N, instruments, planets, D, pieces;
  int<lower=0, upper=1> has_jitter;
  vector[N] time, velocity, sigma;
  array[N] int instrument;
  array[D] real low, high, centre, scale, growth, knee;
  array[D] int has_spline, in_plane;
  array[D, pieces, 4] real cubics;
}
transformed data {
  vector[N] stated_variance = square(sigma);
}
parameters {
  array[D] real x;
}
model {
  array[D] real y;
  for (d in 1 : D) {
    if (has_spline[d]) {
      y[d] = spline_lp(x[d], cubics[d]);
    } else if (growth[d] == 0) {
      y[d] = centre[d] + scale[d] * x[d];
    }
  }

  vector[instruments] level;
  vector[has_jitter * instruments] jitter_squared;
  int at = 1;
  for (i in 1 : instruments) {
    if (has_jitter) {
      jitter_squared[i] = square(jeffreys_lp(y[at + 1], low[at + 1], high[at + 1]));
    }
    if (growth[at] > 0) {
      real width = sqrt(square(scale[at]) + growth[at] * jitter_squared[i]);
      y[at] = centre[at] + width * x[at];
      target += log(width);
    }
    level[i] = uniform_lp(y[at], low[at], high[at]);
    at += 1 + has_jitter;
  }

  vector[N] predicted = level[instrument];
  for (j in 1 : planets) {
    real P = jeffreys_lp(y[at], low[at], high[at]);
    real K = jeffreys_lp(y[at + 1], low[at + 1], high[at + 1]);
    real longitude = uniform_lp(y[at + 4], low[at + 4], high[at + 4]);
    if (in_plane[at + 2]) {
      real radius = hypot(y[at + 2], y[at + 3]);
      real reach = hypot(radius, knee[at + 2]);
      real part = tanh(reach - knee[at + 2]);
      target += log((1 - square(part)) / reach);
      real ratio = K / radius;
      predicted += keplerian(time, 2 * pi() / P, longitude - atan2(y[at + 3], y[at + 2]),
                             high[at + 2] * part, ratio * y[at + 2], ratio * y[at + 3]);
    } else {
      real e = uniform_lp(y[at + 2], low[at + 2], high[at + 2]);
      real omega = uniform_lp(y[at + 3], low[at + 3], high[at + 3]);
      predicted += keplerian(time, 2 * pi() / P, longitude - omega, e, K * cos(omega),
                             K * sin(omega));
    }
    at += 5;
  }

  if (has_jitter) {
    velocity ~ normal(predicted, sqrt(stated_variance + jitter_squared[instrument]));
  } else {
    velocity ~ normal(predicted, sigma);
  }
}
