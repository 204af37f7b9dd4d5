title: A defence against a pole
order: 15
lesson: >-
  The function has a pole at 1, so its plain average has infinite variance and moves in jumps. Taking just 5% of the
  draws from a density with the same pole makes every weighted value bounded. Raise the defensive share towards 1, and
  tick fixed counts, to see how much more there is to gain.
covers: [defensive-t-pole]
sources: ["Robert and Casella, Example 3.9"]
spec:
  model: |
    x ~ StudentT(2)
    h <- if (x > 1) sqrt(x / (x - 1)) else 0
  label: defended
  method: importance
  settings:
    proposal: StudentT(2)
    defensiveShare: 0.05
    defence: 1 + rt(1, 2)^2 / 2
    defenceDensity: if (x > 1) 1 / (2 * sqrt(x - 1) * x^1.5) else 0
  estimate: [h]
  compare: [{ label: undefended, settings: { defensiveShare: 0 } }]
  view: { step: 1000000000, figures: [compare-convergence, weights] }
references:
  - { mean: h, is: 0.4286480 }
  - { stat: variancePerDraw, is: 0.773140, se: 0.035 }
  - { stat: variancePerDraw, is: 0.597098, se: 0.03, with: { settings: { fixedCounts: true } } }
  - { stat: variancePerDraw, is: 0.0106017, se: 0.0003, with: { settings: { defensiveShare: 1 } } }
