title: One scale for all, or one each
order: 21
lesson: >-
  A multivariate t divides the whole vector by one random scale, so its extremes come together. Switch the shared scale
  off: the covariance stays the same, but the cloud becomes a star, and both coordinates are large less than half as
  often.
covers: [two-multivariate-ts]
sources: ["Koistinen, Examples 3.2 and 3.3"]
spec:
  model: |
    nu <- slider(5, 1, 30)
    mu <- c(-1.3, 2.2)
    Sigma <- matrix(c(2.1, -1.4, -1.4, 2.1), 2)
    x[1:2] ~ MVStudentT(nu, mu, Sigma)
    whiten <- solve(t(chol(Sigma)))
    bothLarge <- all(abs(whiten %*% (x - mu)) > 2)
  method: affine
  estimate: [bothLarge]
  n: 20000
  view: { step: 1000000000 }
references:
  - { stat: df, is: 5 }
  - { mean: bothLarge, is: 0.0229966 }
  - { mean: bothLarge, is: 0.0103917, with: { settings: { sharedScale: false } } }
  - { sd: "x[1]", is: 1.870829, se: 0.02 }
