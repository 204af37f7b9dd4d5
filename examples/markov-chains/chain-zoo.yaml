title: One limit, several or none
order: 3
lesson: >-
  Move the slider through four chains. The second has two closed classes, so where it settles depends on where it
  starts; the third joins them and has one stationary law again. The fourth also has just one, yet its law at time n
  swings for ever, because it has period 2.
covers: [chain-zoo, chain-classification]
sources: ["Jin, Existence to Periodic"]
spec:
  model: |
    kind <- slider(2, 1, 4, 1)
    h <- 1/2; k <- 1/4
    coin <- rbind(c(h, h), c(h, h))
    apart <- rbind(
      c(h, h, 0, 0), c(h, h, 0, 0),
      c(0, 0, h, h), c(0, 0, h, h))
    joined <- rbind(
      c(h, h, 0, 0), c(h, k, k, 0),
      c(0, 0, h, h), c(k, 0, k, h))
    swing <- apart[c(3, 4, 1, 2), ]
    P <- if (kind == 1) coin else
      if (kind == 2) apart else
      if (kind == 3) joined else swing
  method: finite-chain
  settings: { horizon: 12 }
  view: { step: 1000000000, main: classes, figures: [law, powers] }
references:
  - { warning: several-stationary-laws }
  - { stat: closedClasses, is: 2 }
  - { stat: stationary, is: [0.5, 0.5], with: { sliders: { kind: 1 } } }
  - { stat: stationary, is: [0.3333333, 0.2222222, 0.2222222, 0.2222222], with: { sliders: { kind: 3 } } }
  - { stat: period, is: 2, with: { sliders: { kind: 4 } } }
  - { stat: distance, is: 0.5, with: { sliders: { kind: 4 } } }
  - { stat: stationary, is: [0.25, 0.25, 0.25, 0.25], with: { sliders: { kind: 4 } } }
