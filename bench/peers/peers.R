# The peers in R and JAGS. Each prints its best time in seconds, then one figure that shows it did the same work.
#   Rscript peers.R REPEATS WORK N < numbers
args <- commandArgs(trailingOnly = TRUE)
repeats <- as.integer(args[1])
n <- as.numeric(args[3])
given <- scan(file("stdin"), quiet = TRUE)

need <- function(package) if (!suppressMessages(requireNamespace(package, quietly = TRUE))) quit(status = 3)

timed <- function(work, figure) {
  value <- work()
  cat(min(replicate(repeats, system.time(work())[["elapsed"]])), figure(value), "\n")
}

jags <- function(model, data, names, chains, warmup) {
  seeds <- lapply(seq_len(chains), function(k) list(.RNG.name = "base::Mersenne-Twister", .RNG.seed = k))
  compiled <- rjags::jags.model(textConnection(model), data, seeds, n.chains = chains, n.adapt = 0, quiet = TRUE)
  rjags::adapt(compiled, 0, end.adaptation = TRUE)
  if (warmup > 0) update(compiled, warmup, progress.bar = "none")
  rjags::jags.samples(compiled, names, n, progress.bar = "none")
}

switch(args[2],
  walk = timed(function() {
    xs <- ys <- numeric(n)
    dx <- rnorm(n, 0, 2)
    dy <- rnorm(n, 0, 2)
    coins <- -rexp(n)
    x <- y <- 0
    density <- -4.5
    for (i in seq_len(n)) {
      u <- x + dx[i]
      v <- y + dy[i]
      proposed <- -u^2 / 200 - (v + 0.03 * u^2 - 3)^2 / 2
      if (proposed - density > coins[i]) {
        x <- u
        y <- v
        density <- proposed
      }
      xs[i] <- x
      ys[i] <- y
    }
    xs
  }, function(xs) mean(diff(xs) != 0)),
  normals = timed(function() rnorm(n), sd),
  summary = {
    need("posterior")
    chains <- matrix(given, n)
    timed(function() {
      c(posterior::ess_bulk(chains), posterior::ess_tail(chains), posterior::rhat(chains), quantile(chains, c(0.025, 0.5, 0.975)))
    }, function(summary) summary[1])
  },
  pumps = {
    need("rjags")
    model <- "model {
      beta ~ dgamma(0.01, 1)
      for (i in 1:10) { lambda[i] ~ dgamma(1.8, beta); x[i] ~ dpois(lambda[i] * t[i]) }
    }"
    timed(function() jags(model, list(x = given[1:10], t = given[11:20]), c("beta", "lambda"), 1, 0), function(draws) mean(draws$beta))
  },
  logistic = {
    need("rjags")
    need("posterior")
    rjags::load.module("glm", quiet = TRUE)
    table <- matrix(given, ncol = 9, byrow = TRUE)
    model <- "model {
      for (j in 1:8) { b[j] ~ dnorm(0, 0.04) }
      for (i in 1:length(y)) { y[i] ~ dbern(ilogit(inprod(X[i, ], b))) }
    }"
    timed(function() jags(model, list(X = table[, 1:8], y = table[, 9]), "b", 4, 1000), function(draws) {
      min(apply(unclass(draws$b), 1, posterior::ess_bulk))
    })
  }
)
