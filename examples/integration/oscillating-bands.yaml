title: Three bands for one estimate
order: 3
lesson: >-
  Two hundred repeats of the run show how much the estimate really varies, and about 95 of every 100 intervals hold the
  exact value. Resampling one run gives a band of nearly the same width at no further cost, but it is centred on that
  run's own error. Change the seed, and watch the bootstrap band move while the true one stays.
covers: [oscillating-bands]
sources: ["Robert and Casella, Example 4.1"]
spec:
  model: |
    frequency <- slider(50, 1, 200, 1)
    x in (0, 1)
    (cos(frequency * x) + sin(20 * x))^2
  method: monte-carlo
  n: 2500
  replicates: 200
  view: { step: 1000000000, main: bootstrap-band, figures: [replicate-band, coverage] }
references:
  - { mean: integral, is: 0.9652009 }
  # Twice the 0.0409719 of 10,000 draws.
  - { stat: replicateWidth, is: 0.0819438, se: 0.0056 }
  - { stat: coverage, is: 0.95, se: 0.0154 }
