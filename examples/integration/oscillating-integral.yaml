title: The area under a restless curve
order: 2
featured: true
lesson: >-
  The average height of the curve at random points estimates the area under it, and the spread of those same heights
  says how far off the average may be. Raise the frequency: the curve gets wilder, yet the error hardly changes, since
  random points do not care about smoothness. Then type any function you like, negative parts and all.
covers: [oscillating-integral]
sources: ["Robert and Casella, Example 3.3"]
spec:
  model: |
    frequency <- slider(50, 1, 200, 1)
    x in (0, 1)
    (cos(frequency * x) + sin(20 * x))^2
  method: monte-carlo
  view: { figures: [convergence, error-cost] }
references:
  - { mean: integral, is: 0.9652009 }
  - { exact: integral, is: 0.9652009 }
  - { stat: variancePerDraw, is: 1.092488, se: 0.016 }
