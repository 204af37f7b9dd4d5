title: A current round a ring
order: 5
lesson: >-
  The stationary law is uniform for every p, but probability circulates: a film of this chain would look wrong if
  played backwards. Set p to 0.5 and each flow equals its reverse, which is detailed balance. Set it to 1 and the
  chain has period 3.
covers: [three-cycle, detailed-balance]
sources: ["Bayesian Inference and Computational Methods, Example 3.9"]
spec:
  model: |
    # The chance of going clockwise
    p <- slider(0.8, 0, 1, 0.05)
    q <- 1 - p
    P <- rbind(c(0, p, q),
               c(q, 0, p),
               c(p, q, 0))
  method: finite-chain
  view: { figures: [flows, net-flows, law, distance] }
references:
  - { stat: stationary, is: [0.3333333, 0.3333333, 0.3333333] }
  - { stat: netFlow, is: 0.2 }
  - { stat: netFlow, is: 0, with: { sliders: { p: 0.5 } } }
  - { stat: period, is: 3, with: { sliders: { p: 1 } } }
