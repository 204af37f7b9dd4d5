title: Common random numbers
order: 11
lesson: >-
  Both curves estimate the mean of exp(αZ) at every α. One reuses the same draws throughout, so it is smooth and its
  error is shared; the other takes new draws at each α and is jagged. Shared errors cancel in a difference: compare the
  errors of the two estimates of the rise from α to α + 0.1.
covers: [shared-draws-curve]
sources: ["Koistinen, section 4.5.3"]
spec:
  model: |
    alpha <- slider(1, 0, 1.5, 0.1)
    z[1:17] ~ Normal(0, 1)
    # a draw of its own for each alpha
    k <- 1 + round(10 * alpha)
    shared <- exp(alpha * z[1])
    fresh <- exp(alpha * z[k])
    rise.shared <- exp((alpha + 0.1) * z[1]) - shared
    rise.fresh <- exp((alpha + 0.1) * z[k + 1]) - fresh
  method: monte-carlo
  estimate: [rise.shared, rise.fresh, shared, fresh]
  n: 1000
  sweep: { over: sliders.alpha, values: "seq(0, 1.5, by = 0.1)", show: [shared, fresh] }
  view: { step: 1000000000, main: sweep, focus: [rise.shared, rise.fresh], figures: [convergence] }
references:
  - { mean: rise.shared, is: 0.182531 }
  - { mean: rise.fresh, is: 0.182531 }
  - { sd: rise.shared, is: 0.679040, se: 0.08, with: { sweep: null, n: 20000 } }
  - { sd: rise.fresh, is: 3.544453, se: 0.14, with: { sweep: null, n: 20000 } }
