title: The error of a ratio
order: 6
lesson: >-
  Both averages come from the same draws, so when one is too high the other is too, and much of the error cancels. What
  is left is the scatter about the line. The ladder repeats the interval 400 times; lower n to 10 and count the misses
  again.
covers: [ratio-of-means]
sources: ["Koistinen, section 4.2"]
spec:
  model: u ~ Uniform(0, 1)
  method: ratio-of-means
  settings: { numerator: u * exp(u), denominator: exp(u) }
  n: 500
  replicates: 400
  view: { figures: [coverage, convergence] }
references:
  - { mean: ratio, is: 0.581977 }
  - { exact: ratio, is: 0.581977 }
  - { stat: variancePerDraw, is: 0.0806516, se: 0.004 }
  - { stat: coverage, is: 0.95, se: 0.011 }
