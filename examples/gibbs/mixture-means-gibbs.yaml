title: A mixture with 500 labels
order: 18
featured: true
lesson: >-
  Each observation gets a label saying which component it came from; given the labels, the two means are plain normals.
  Two chains start with the means in the right order and two with them swapped, at a mode 63 log units lower. The labels
  suit the means and the means suit the labels, so those two never leave, and only the disagreement between chains gives
  them away. At a weight of 0.5 the two modes are equally high.
covers: [mixture-means-gibbs, gibbs-mixture, linkage-chib]
sources: ["Robert and Casella, Example 7.9"]
dataset: gibbs-mixture
spec:
  model: |
    w <- slider(0.7, 0.5, 0.9, 0.01)
    mu[1:2] ~ Normal(0, var = 10)
    z[1:500] ~ Categorical(c(w, 1 - w))
    x ~ Normal(mu[z], 1)
  method: gibbs
  n: 500
  warmup: 0
  init: [{ mu: [0, 3] }, { mu: [1.7, -0.5] }, { mu: [-1, 2] }, { mu: [2.5, -1] }]
  view: { step: 1000000000, focus: ["mu[1]", "mu[2]"], figures: [trace] }
references:
  - { mean: "mu[1]", is: 0.0826771, with: &settled { warmup: 50, init: { mu: [0, 3] }, settings: { evidence: true } } }
  - { mean: "mu[2]", is: 2.742644, with: *settled }
  - { sd: "mu[2]", is: 0.112872, se: 0.003, with: *settled }
  - { stat: logEvidence, is: -922.6718, se: 0.03, with: *settled }
