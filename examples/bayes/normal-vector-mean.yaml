title: Precision matrices add
order: 20
lesson: >-
  A tilted prior ellipse meets the round likelihood of one observation. The posterior's precision matrix is the sum of
  theirs, so its ellipse is smaller than both and lies between them. Raise the observation's precision and the
  posterior loses the prior's tilt.
covers: [normal-vector-mean]
sources: ["Koistinen, section 5.4.4"]
spec:
  model: |
    r <- slider(1, 0.1, 10)
    y <- c(0, 1)
    mu[1:2] ~ MVNormal(c(-1.3, 2.2), matrix(c(2.1, -1.4, -1.4, 2.1), 2))
    y ~ MVNormal(mu, precision = r * diag(2))
  method: posterior
  view: { step: 1000000000, figures: [slices] }
references:
  - { stat: [mean, "mu[1]"], is: -0.307190 }
  - { stat: [mean, "mu[2]"], is: 1.248366 }
  - { stat: [sd, "mu[1]"], is: 0.771214 }
