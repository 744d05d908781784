functions {
  vector rates(real t, vector z, array[] real theta) {
    vector[2] slope;
    slope[1] = (theta[1] - theta[2] * z[2]) * z[1];
    slope[2] = (theta[4] * z[1] - theta[3]) * z[2];
    return slope;
  }
}
data {
  int N;
  array[N] real ts;
  vector[2] y_init;
  matrix[N, 2] y;
}
transformed data {
  matrix[N + 1, 2] log_counts = log(append_row(y_init', y));
}
parameters {
  array[4] real<lower=0> theta;
  vector<lower=0>[2] z_init;
  array[2] real<lower=0> sigma;
}
model {
  // The relative tolerance is our model's. The absolute one is far looser, which is faster.
  array[N] vector[2] z = ode_rk45_tol(rates, z_init, 0, ts, 1e-5, 1e-3, 500, theta);
  theta ~ normal({1, 0.05, 1, 0.05}, {0.5, 0.05, 0.5, 0.05});
  z_init ~ lognormal(log(10), 1);
  sigma ~ lognormal(-1, 1);
  for (k in 1 : 2) {
    col(log_counts, k) ~ normal(log(append_row(z_init[k], to_vector(z[ : , k]))), sigma[k]);
  }
}
