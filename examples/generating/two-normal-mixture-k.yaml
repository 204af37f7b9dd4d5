title: Pick a component, then draw from it
order: 16
lesson: >-
  A mixture is sampled by choosing one component at random and drawing from that alone. Averaging a draw from each would
  give one narrow bump between the two. Drag the weight.
covers: [two-normal-mixture-k]
sources: ["Koistinen, Algorithm 12, §5.9"]
spec:
  model: |
    w <- slider(0.3, 0.05, 0.95)
    x ~ Mixture(c(w, 1 - w), Normal(-2, 0.5), Normal(2, 1))
  method: composition
  estimate: ["x < 0"]
references:
  - { mean: x, is: 0.8 }
  - { sd: x, is: 2.03347, se: 0.009 }
  - { mean: "x < 0", is: 0.315916 }
  - { mean: component, is: 1.7 }
