title: Integrate what you can
order: 8
lesson: >-
  Given y, the unknown x is normal, and the mean of exp(−x²) has a formula. Averaging that formula leaves only the
  randomness of y, and a twelfth of the variance. Drag the centre to 1, where the formula hardly depends on y, and the
  variance falls over three-hundred-fold.
covers: [student-rao-blackwell]
sources: ["Robert and Casella, Example 4.6"]
spec:
  model: |
    centre <- slider(3, 0, 5, 0.1)
    y ~ Gamma(2.5, 2.5)
    # normal given y, so a Student t
    x ~ Normal(centre, var = 0.25 / y)
    s <- 1 + 0.5 / y
  method: conditioning
  settings: { conditionalMean: exp(-centre^2 / s) / sqrt(s) }
  estimate: [exp(-x^2)]
  view: { step: 1000000000, main: with-and-without, figures: [convergence] }
references:
  - { mean: exp(-x^2), is: 0.007725315 }
  - { exact: exp(-x^2), is: 0.007725315 }
  - { stat: variancePerDraw, is: 0.000227783, se: 0.00002 }
  - { sd: exp(-x^2), is: 0.0529725, se: 0.0036 }
