title: Waiting for a rare event
order: 23
lesson: >-
  A normal passes 5 once in three and a half million draws, so ten million proposals give about three. Lower the
  threshold to see the count recover. Or see the next example, whose proposals start at the threshold and are nearly all
  kept.
covers: [normal-beyond-five]
sources: ["Koistinen, §3.4"]
spec:
  model: |
    threshold <- slider(5, 0, 6, 0.1)
    x ~ Normal(0, 1)
  method: truncation
  settings: { keep: x > threshold, proposals: 10000000 }
  view: { step: 1000000000 }
references:
  - { stat: exactAcceptRate, is: 2.866516e-7 }
  - { stat: proposals, is: 10000000 }
  - { stat: acceptRate, below: 1.2e-6 }
  - { exact: x, is: 5.186504 }
  - { mean: x, is: 2.373216, with: { sliders: { threshold: 2 } } }
