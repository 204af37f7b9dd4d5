title: An envelope that learns
order: 34
lesson: >-
  A concave log density lies under its tangents and over its chords. Whenever a proposal falls between the two, the
  target is evaluated and both close in, so ten thousand draws need only a few dozen evaluations. Drag the shape below
  1, where the target is no longer log-concave.
covers: [gamma-tangent-hull]
sources: ["Koistinen, §3.5.4"]
spec:
  model: |
    shape <- slider(3, 0.5, 5.5)
    x in (0, Inf)
    x^(shape - 1) * exp(-x)
  method: adaptive-rejection
  settings: { points: "c(1, 2, 5)" }
references:
  - { mean: x, is: 3 }
  - { stat: firstCrossings, is: [1.386294, 3.054302] }
  - { stat: firstArea, is: 2.211202 }
  - { stat: acceptRate, is: 0.904485, se: 0.0028, with: { settings: { mostPoints: 3 } } }
  - { stat: squeezeRate, is: 0.636436, se: 0.0046, with: { settings: { mostPoints: 3 } } }
  - { warning: not-log-concave, with: { sliders: { shape: 0.7 } } }
