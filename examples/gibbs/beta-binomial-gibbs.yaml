title: A count and its chance
order: 2
lesson: >-
  Given theta the count is binomial, and given the count theta is a beta. Drawing from these two in turn recovers both
  marginals, though the sampler is told neither. Raise the number of trials: x then pins theta down, and the chain
  slows.
covers: [beta-binomial-gibbs]
sources: ["Robert and Casella, Example 7.2"]
spec:
  model: |
    trials <- slider(15, 1, 100, 1)
    theta ~ Beta(3, 7)
    x ~ Binomial(trials, theta)
  method: gibbs
  settings:
    conditionals: |
      x ~ Binomial(trials, theta)
      theta ~ Beta(3 + x, 7 + trials - x)
  estimate: ["x == 0"]
references:
  - { mean: x, is: 4.5 }
  - { mean: theta, is: 0.3 }
  - { mean: "x == 0", is: 0.0415020 }
  - { sd: x, is: 2.675648, se: 0.02 }
