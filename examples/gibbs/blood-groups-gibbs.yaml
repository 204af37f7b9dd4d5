title: Blood groups
order: 16
lesson: >-
  A blood test cannot tell genotype AA from AO, nor BB from BO. With those two splits as latent counts, every allele
  can be counted, and the three frequencies are Dirichlet given them. Raise the prior weight to see how many imagined
  alleles it takes to rival 1,042 real ones.
covers: [blood-groups-gibbs, data-augmentation]
sources: ["Robert and Casella, Example 7.8 and Exercise 7.9"]
spec:
  model: |
    weight <- slider(1, 1, 200, 1)
    f[1:3] ~ Dirichlet(rep(weight, 3))  # alleles A, B and O
    AA in 0:186
    BB in 0:38
    counts <- c(AA, 186 - AA, BB, 38 - BB, 13, 284)
    genotypes <- c(f[1]^2, 2 * f[1] * f[3], f[2]^2, 2 * f[2] * f[3], 2 * f[1] * f[2], f[3]^2)
    target += sum(counts * log(genotypes) - lfactorial(counts))
  method: gibbs
  settings:
    conditionals: |
      AA ~ Binomial(186, f[1] / (f[1] + 2 * f[3]))
      BB ~ Binomial(38, f[2] / (f[2] + 2 * f[3]))
  n: 5000
  view: { step: 1000000000, main: histograms }
references:
  - { mean: "f[1]", is: 0.214021 }
  - { sd: "f[1]", is: 0.0134999, se: 0.00008 }
  - { mean: "f[2]", is: 0.0509804 }
  - { mean: "f[3]", is: 0.734999 }
