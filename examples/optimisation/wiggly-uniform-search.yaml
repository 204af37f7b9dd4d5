title: Searching blind
order: 7
lesson: >-
  Throw points at the interval and keep the best. In one dimension that is hard to beat: the band shows nearly every
  run close to the top after a hundred tries. Two peaks tie for highest, so the runs agree on the value but not on the
  place. Raise the frequency, and see that more peaks cost nothing.
covers: [wiggly-uniform-search]
sources: ["Robert and Casella, Example 5.3"]
spec:
  model: |
    frequency <- slider(50, 10, 150)
    x in (0, 1)
    (cos(frequency * x) + sin(20 * x))^2
  method: uniform-search
  n: 1000
  replicates: 200
references:
  - { stat: exact.bestObjective, is: 3.832544 }
  - { stat: replicateMeans.bestObjective, is: 3.831844, se: 0.00013 }
  - { stat: replicateMeans.bestObjective, is: 3.769553, se: 0.0095, with: { n: 100 } }
  - { stat: replicateMeans.bestObjective, is: 2.876633, se: 0.063, with: { n: 10 } }
