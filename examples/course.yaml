# The example that the page opens on.
opening: wiggly-metropolis

# "Start here": a newcomer's path, by the ids of examples or of what they cover.
path:
  - estimate-pi
  - exponential-inversion
  - beta22-rejection
  - normal-tail
  - cauchy-running-mean
  - beta-conjugate-posterior
  - device-states
  - wiggly-metropolis
  - bivariate-normal-gibbs
  - ridge-hmc
  - ridge-nuts

# The topics of the gallery, in teaching order. Each is a folder beside this file.
topics:
  - id: random-numbers
    title: Random numbers
    about: Where uniform numbers come from, and how a poor generator gives itself away.
  - id: generating
    title: Generating variables
    about: From uniform numbers to any distribution, by inverting, transforming and rejecting.
  - id: integration
    title: Integration
    about: An integral is an average, and the draws also say how far off it may be.
  - id: variance-reduction
    title: Variance reduction
    about: The same answer from fewer draws.
  - id: bayes
    title: Bayes
    about: Priors, likelihoods and posteriors, the densities that the later methods exist to sample.
  - id: markov-chains
    title: Markov chains
    about: When a random walk forgets its start, and where it settles.
  - id: metropolis
    title: Metropolis
    about: Propose a move, then take it or stay. Any density will do.
  - id: gibbs
    title: Gibbs
    about: Draw one unknown at a time, given all the others.
  - id: gradients
    title: Gradients
    about: Let the slope of the density steer, from Langevin steps to NUTS.
  - id: diagnostics
    title: Diagnostics
    about: How to tell that a chain has not converged, and when nothing can tell you.
  - id: optimisation
    title: Optimisation
    about: Random search, annealing and EM for the highest point.
