title: Quadrature finds the gamma function
order: 8
lesson: >-
  In one dimension a rule with a few hundred chosen nodes gives eight digits, where Monte Carlo would give two. Drag λ
  below 1 and the integrand grows a pole at zero; the nodes crowd towards it and the answer stays right. Switch to the
  midpoint rule to see what the crowding is worth.
covers: [gamma-integral]
sources: ["Robert and Casella, Example 3.1"]
spec:
  model: |
    lambda <- slider(3, 0.01, 10)
    x in (0, Inf)
    x^(lambda - 1) * exp(-x)
  method: quadrature
  sweep: { over: sliders.lambda, values: "seq(0.01, 10, length.out = 100)", show: [logIntegral] }
references:
  - { stat: integral, is: 2, within: 0.0000001 }
  - { stat: logIntegral, is: 4.599480, with: { sweep: null, sliders: { lambda: 0.01 } } }
  - { stat: logIntegral, is: 0.572365, with: { sweep: null, sliders: { lambda: 0.5 } } }
  - { path: sweep.outcomes.logIntegral.99, is: 12.801827 }
