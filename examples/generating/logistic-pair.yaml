title: One factor at a time
order: 15
lesson: >-
  A joint distribution is drawn factor by factor: first x, then y given that x. The ones gather where x is high,
  although x on its own is plainly normal. Drag the slope to zero and the two colours take the same shape.
covers: [logistic-pair]
sources: ["Jin, Conditional Method"]
spec:
  model: |
    slope <- slider(2, -5, 5)
    x ~ Normal(0, 1)
    y ~ Bernoulli(logit = -1 + slope * x)
  method: composition
  estimate: ["x * y"]
  view: { step: 1000000000, main: components }
references:
  - { mean: y, is: 0.3522736 }
  - { exact: y, is: 0.3522736 }
  - { mean: "x * y", is: 0.2809965 }
