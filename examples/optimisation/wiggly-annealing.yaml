title: Annealing on a wiggly curve
order: 13
featured: true
lesson: >-
  While it is hot the walk takes steps downhill and wanders from peak to peak; as it cools it stays near the top. Its
  answer is the best point seen, which is seldom the last. Set the temperature to 1 / (1 + t)^2 and see how many of the
  repeated runs freeze on a side peak; with the slow 1 / log(1 + t) they are still restless at the end.
covers: [wiggly-annealing]
sources: ["Robert and Casella, Example 5.8"]
spec:
  model: |
    x in (0, 1)
    (cos(50 * x) + sin(20 * x))^2
  method: anneal
  settings: { temperature: 3 * 0.99^t, scale: sqrt(T) / 3, shape: uniform }
  n: 600
  replicates: 100
  view: { figures: [progress, ends, cooling] }
references:
  - { stat: bestObjective, is: 3.832544, within: 0.005 }
  - { stat: laterMean, is: 2.413345, se: 0.024, with: { settings: { temperature: 1, scale: 1 }, n: 50000, replicates: 0 } }
  - { stat: laterMean, is: 3.780531, se: 0.004, with: { settings: { temperature: 0.1, scale: 0.3 }, n: 50000, replicates: 0 } }
  - { stat: bestObjective, is: 2.675667, within: 0.0001, with: &frozen { settings: { temperature: 1 / (1 + t)^2, scale: sqrt(T) / 100 }, init: { x: 0.12 }, replicates: 0 } }
  - { warning: local-optimum, with: *frozen }
