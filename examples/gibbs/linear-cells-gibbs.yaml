title: Cells that are linear in two shares
order: 17
lesson: >-
  Each of four cells has a known part and a part in proportion to a share. The lab needs no latent counts for this: it
  moves the shares by slice steps that keep their sum at one. Multiply the counts and the cloud draws in from the edges of
  its triangle.
covers: [blood-groups-gibbs]
sources: ["Robert and Casella, Example 7.8"]
spec:
  model: |
    copies <- slider(1, 1, 50, 1)
    x <- copies * c(9, 15, 12, 7, 8)
    theta[1:3] ~ Dirichlet(c(1, 1, 1))
    cells <- c(0.06, 0.14, 0.11, 0.09, 0.2) * theta[c(1, 1, 2, 2, 3)] + c(0.17, 0.24, 0.19, 0.2, 0)
    x ~ Multinomial(sum(x), cells)
  method: gibbs
  n: 5000
  view: { step: 1000000000 }
references:
  - { mean: "theta[1]", is: 0.204505 }
  - { mean: "theta[2]", is: 0.163857 }
