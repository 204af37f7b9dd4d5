title: Quadrature misses the peak
order: 10
lesson: >-
  The likelihood of these ten observations is a narrow spike near 350. No node lands on it, so the rule reports a tiny
  integral and a tiny error. Drag the shift towards 350 to bring the spike to where the nodes are, or set the
  absolute tolerance to 0 so that the rule follows the faint slope that leads to it.
covers: [cauchy-lost-peak]
sources: ["Robert and Casella, Example 3.2"]
spec:
  model: |
    shift <- slider(0, 0, 350, 1)
    x <- c(351.10, 352.35, 345.71, 349.70, 350.73, 349.67, 349.82, 348.19, 347.67, 350.20)
    prod(dcauchy(x - shift, theta, 1))
  method: quadrature
  settings: { absoluteTolerance: 0.000122 }
  sweep: { over: sliders.shift, values: "seq(0, 350, by = 2)", show: [logIntegral] }
references:
  - { warning: missed-mass }
  - { stat: exact, is: 7.653650e-10 }
  - { stat: integral, is: 7.653650e-10, with: { sweep: null, settings: { absoluteTolerance: 0 } } }
