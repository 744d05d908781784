// Covariance rho^|i - j|, whose inverse is tridiagonal, so the density costs O(n).
data {
  int n;
  real dof, rho;
}
parameters {
  vector[n] x;
}
model {
  real form = square(x[1]) + dot_self(tail(x, n - 1) - rho * head(x, n - 1)) / (1 - square(rho));
  target += -0.5 * (dof + n) * log1p(form / (dof - 2));
}
