title: An improper posterior that looks healthy
order: 25
lesson: >-
  With the prior 1 / sigma2 this posterior has infinite mass near sigma2 = 0, so it does not exist. Yet the traces are
  calm and the chains agree, because that region is 25 log units below the peak and they never get there. Shrink the gaps
  between the groups to 0.2 and the chains fall in: log(sigma2) sinks and wanders without end.
covers: [improper-random-effects, improper-posterior-check]
sources: ["Robert and Casella, Example 7.19"]
spec:
  model: |
    gaps <- slider(1, 0, 1, 0.1)
    group <- rep(1:8, 5)
    y <- raw - (1 - gaps) * rowMeans(matrix(raw, 8))[group]
    beta ~ Flat()
    sigma2 in (0, Inf)
    tau2 in (0, Inf)
    target += -log(sigma2) - log(tau2)
    u[1:8] ~ Normal(0, var = sigma2)
    y ~ Normal(beta + u[group], var = tau2)
  data:
    raw: [1.0939, -0.1287, -0.9101, -0.3564, 4.1302, 1.2426, -1.1665, -4.4965, 0.8182, 3.4049, -1.9299, 1.2853, 3.2798,
      1.1835, -2.8303, -2.7784, 1.8155, 0.793, -0.0567, 0.934, 3.1572, 0.7211, -2.886, -3.7041, 1.7788, 2.7069, 0.8331,
      0.8582, 3.4548, 0.1212, -1.6134, -2.5079, 0.0075, 2.7118, -0.1066, 1.7886, 3.5108, 1.5185, -2.528, -4.4499]
  method: gibbs
  estimate: ["log(sigma2)"]
  init: { beta: 0, sigma2: 1, tau2: 1, u: 1 }
  view: { step: 1000000000, main: trace, focus: ["log(sigma2)"] }
references:
  - { mean: beta, is: 0.267503 }
  - { rhat: "log(sigma2)", below: 1.01 }
  - { q50: "log(sigma2)", below: -10, with: { sliders: { gaps: 0.2 } } }
