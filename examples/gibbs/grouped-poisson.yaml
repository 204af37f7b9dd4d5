title: Counts grouped at four or more
order: 22
lesson: >-
  Thirteen of 360 counts were recorded only as "4 or more". Filling them in makes lambda a gamma, whose mean barely
  depends on what was filled in. So averaging that mean has about a hundredth of the variance of averaging the draws.
  Raise the number of grouped counts, and the advantage shrinks.
covers: [grouped-poisson, rao-blackwell-gibbs]
sources: ["Robert and Casella, Example 7.16"]
spec:
  model: |
    grouped <- slider(13, 2, 100, 1)
    lambda in (0, Inf)
    target += -log(lambda)  # the prior 1 / lambda
    x <- rep(0:3, c(139, 128, 55, 25))
    x ~ Poisson(lambda)
    z[1:grouped] ~ Poisson(lambda)
    z in 4:Inf
  method: gibbs
  settings: { raoBlackwell: lambda }
  n: 2500
  view: { step: 1000000000, main: rao-blackwell, focus: [lambda], figures: [rao-blackwell-density] }
references:
  - { mean: lambda, is: 1.022374 }
  - { mean: "E(lambda | rest)", is: 1.022374 }
  - { sd: lambda, is: 0.0535451, se: 0.0004 }
  - { sd: "E(lambda | rest)", is: 0.00521028, se: 0.00007 }
