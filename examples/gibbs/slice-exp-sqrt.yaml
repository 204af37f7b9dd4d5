title: The slice sampler is a Gibbs sampler
order: 19
lesson: >-
  Points spread evenly under a curve have that curve as the density of x. Gibbs sampling of that region takes just two
  uniform draws: a height u under the curve, then an x from the slice at that height. Lower the power and the tail
  lengthens, so the chain needs longer to go out and come back.
covers: [slice-exp-sqrt, slice, auxiliary-variables]
sources: ["Robert and Casella, Example 7.10"]
spec:
  model: |
    power <- slider(0.5, 0.3, 2, 0.1)
    x in (0, Inf)
    u in (0, 0.5)
    u < exp(-x^power) / 2  # the region under the curve
  method: gibbs
  settings:
    conditionals: |
      u ~ Uniform(0, exp(-x^power) / 2)
      x ~ Uniform(0, (-log(2 * u))^(1 / power))
references:
  - { mean: x, is: 6 }
  - { q50: x, is: 2.816849, se: 0.06 }
  - { sd: x, is: 9.165151, se: 0.3 }
