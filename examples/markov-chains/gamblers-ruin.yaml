title: The gambler's ruin
order: 9
lesson: >-
  A gambler with 10 coins bets one at a time, until ruined or holding 20. In a fair game the two ends are equally
  likely, but winning 45% of the bets leaves only a 12% chance of reaching 20. Each end holds the walk for ever, so
  there are several stationary laws.
spec:
  model: |
    # The chance of winning a bet
    p <- slider(0.45, 0.3, 0.7, 0.01)
  method: integer-walk
  settings: { up: p, start: 10, lower: 0, upper: 20, walls: absorb, goal: 20, horizon: 300 }
  n: 300
  view: { step: 1000000000, figures: [hitting, law] }
references:
  - { stat: hitChance, is: 0.1185005 }
  - { stat: hitChance, is: 0.5, with: { sliders: { p: 0.5 } } }
  - { warning: several-stationary-laws }
