title: Strata
order: 5
lesson: >-
  With the same number of draws in every stratum, the differences between strata add nothing to the error. Ten strata
  are too wide for these waves and gain only a quarter; raise them to 100, and then to 1000. The best allocation also
  moves draws to the strata where the curve varies most.
sources: ["Robert and Casella, section 4.7"]
spec:
  model: |
    x in (0, 1)
    (cos(50 * x) + sin(20 * x))^2
  method: stratified
  settings: { strata: 10 }
  compare: [{ method: monte-carlo }]
  view: { step: 1000000000, figures: [strata, compare-cost] }
references:
  - { mean: integral, is: 0.9652009 }
  - { stat: variancePerDraw, is: 0.827246, se: 0.011 }
  - { stat: variancePerDraw, is: 0.714282, se: 0.008, with: { settings: { allocation: best } } }
