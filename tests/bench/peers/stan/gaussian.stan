data {
  int n;
  vector[n] scale;
}
transformed data {
  vector[n] inverse_scale = inv(scale);
}
parameters {
  vector[n] x;
}
model {
  target += -0.5 * dot_self(x .* inverse_scale);
}
