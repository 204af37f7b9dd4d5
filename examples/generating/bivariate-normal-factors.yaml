title: From circle to ellipse
order: 20
lesson: >-
  Any matrix A with A A' = Σ turns independent normals into this correlated pair. Change the factor: the coloured
  quadrants move, but the cloud keeps its shape. The exception is the transposed factor, a common slip with R's chol.
covers: [bivariate-normal-factors]
sources: ["Koistinen, §3.8, Appendix B.3"]
spec:
  model: |
    covariance <- slider(-1.4, -2, 2)
    Sigma <- matrix(c(2.1, covariance, covariance, 2.1), 2)
    x[1:2] ~ MVNormal(c(-1.3, 2.2), Sigma)
  method: affine
  estimate: ["(x[1] + 1.3) * (x[2] - 2.2)"]
  n: 1000
  view: { step: 1000000000 }
references:
  - { stat: factor, is: [[1.449138, 0], [-0.966092, 1.080123]] }
  - { mean: "x[1]", is: -1.3 }
  - { mean: "(x[1] + 1.3) * (x[2] - 2.2)", is: -1.4 }
  - { mean: "(x[1] + 1.3) * (x[2] - 2.2)", is: -1.4, with: { settings: { factor: precision } } }
  - { warning: wrong-factor, with: { settings: { factor: transposed } } }
