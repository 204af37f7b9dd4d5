title: Rankings under constraints
order: 11
lesson: >-
  Six items are ranked, and d[i] is the rank of item i. The chain swaps two ranks and stays put if that breaks a
  constraint, so it samples the 30 allowed rankings evenly without ever counting them. Raise the pull to favour
  rankings near 1 to 6, or add a constraint of your own.
covers: [constrained-rankings, permutation-metropolis]
sources: ["Bayesian Inference and Computational Methods, Example 3.13"]
spec:
  model: |
    pull <- slider(0, 0, 2, 0.1)
    d[1:6] in 1:6
    allowed <- d[1] < d[2] & d[2] < d[4] &
      d[1] < d[3] & d[3] < d[4] & d[5] < d[6]
    allowed * exp(-pull * sum(abs(d - 1:6)))
  method: permutation-metropolis
  estimate: ["d[1] == 1"]
  thin: 4
  init: { d: [1, 2, 3, 4, 5, 6] }
  view: { figures: [convergence, trace] }
references:
  - { stat: states, is: 30 }
  - { mean: "d[1] == 1", is: 0.6666667 }
  - { exact: "d[4]", is: 5.6 }
  - { mean: "d[4]", is: 5.6 }
  - { stat: exactAcceptRate, is: 0.28 }
  - { stat: acceptRate, is: 0.28, se: 0.003 }
  - { exact: "d[1] == 1", is: 0.5729682, with: { model: "d[1:6] in 1:6; exp(-sum(abs(d - 1:6)) / 2)" } }
  - { mean: "d[1] == 1", is: 0.5729682, with: { model: "d[1:6] in 1:6; exp(-sum(abs(d - 1:6)) / 2)" } }
