title: A disc from a square
order: 22
lesson: >-
  Points of the square that fall in the disc are uniform on the disc. Those in the inner diamond are certainly inside,
  so half of all proposals skip the full test. Clear the pretest: the cost changes and the draws do not.
covers: [disc-with-pretest]
sources: ["Koistinen, Algorithm 7"]
spec:
  model: |
    x ~ Uniform(-1, 1)
    y ~ Uniform(-1, 1)
  method: truncation
  settings: { keep: x^2 + y^2 < 1, pretest: abs(x) + abs(y) < 1 }
  estimate: ["x^2 + y^2"]
  view: { step: 1000000000 }
references:
  - { stat: acceptRate, is: 0.785398, se: 0.0037 }
  - { stat: squeezeRate, is: 0.5, se: 0.0045 }
  - { mean: "x^2 + y^2", is: 0.5 }
