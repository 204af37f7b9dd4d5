title: Annealing out of the wrong basin
order: 14
lesson: >-
  Every search starts on the side of the lesser peak, where a climb would stay. Long early steps and a high temperature
  let most of them cross to the main one. Set the temperature to 1 / log(1 + t) and count how many starts stay
  behind.
covers: [mixture-annealing]
sources: ["Robert and Casella, Example 5.9"]
dataset: mixture400
spec:
  model: |
    p <- slider(0.25, 0.05, 0.5)
    mu1 in (-2, 5)
    mu2 in (-2, 5)
    x ~ Mixture(c(p, 1 - p), Normal(mu1, 1), Normal(mu2, 1))
  method: anneal
  settings: { temperature: 100 * 0.985^t, scale: "min(2, tuning * sqrt(T))" }
  n: 600
  init:
    - { mu1: 4, mu2: 1 }
    - { mu1: 3, mu2: -1 }
    - { mu1: 4.5, mu2: 3.5 }
    - { mu1: 1, mu2: -1.5 }
    - { mu1: 4.5, mu2: -1.5 }
    - { mu1: 2.5, mu2: 1.5 }
  view: { step: 1000000000, figures: [progress, cooling] }
references:
  - { stat: bestObjective, is: -695.862809, within: 0.02 }
  - { stat: best.mu1, is: 0.174029, within: 0.03 }
  - { stat: bestObjective, is: -730.986132, within: 0.05, with: { settings: { temperature: 1 / log(1 + t), scale: 0.05 }, init: [{ mu1: 4, mu2: 1 }] } }
  - stat: [replicateMeans, atLast.mu1 > mu2]
    is: 0.402
    se: 0.035
    with: { settings: { temperature: 100, scale: 2 }, n: 100, init: [{ mu1: 4, mu2: 1 }], replicates: 200, estimate: [mu1 > mu2] }
