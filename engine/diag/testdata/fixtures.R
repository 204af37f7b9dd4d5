# Writes fixtures.txt: Rscript fixtures.R > fixtures.txt
# Each line is a case, a figure and its values. The Go tests build the same chains from the same generator.
suppressMessages({ library(coda); library(posterior); library(loo) })
options(warn = -1)

noise <- function(n) {
  s <- 1
  vapply(seq_len(n), function(i) (s <<- (16807 * s) %% 2147483647) / 2147483647 - 0.5, 0)
}
ar1 <- function(n, chains, rho) {
  apply(matrix(noise(n * chains), n), 2, function(e) Reduce(function(x, v) rho * x + v, e, accumulate = TRUE))
}
shifted <- function(x, by) x + by * (col(x) - 1)
with_first <- function(x, value) { x[, 1] <- value; x }

cases <- list(
  plain = ar1(1000, 4, 0.8), odd = ar1(333, 3, 0.5), single = ar1(501, 1, 0.3),
  slow = ar1(5000, 2, 0.998), medium = ar1(4000, 2, 0.95), apart = shifted(ar1(3000, 3, 0.5), 4),
  antithetic = ar1(400, 4, -0.9), tied = floor(3 * ar1(601, 4, 0.7)), binary = 1 * (ar1(500, 2, 0.6) > 0.3),
  heavy = 1 / ar1(800, 2, 0.2), far = 1e5 + ar1(300, 2, 0.5), small = 1e-10 * ar1(300, 2, 0.5),
  drifting = ar1(995, 2, 0.3) + 8 / (1:995)^2 + 0.6 * (1:995 < 150),
  stuck = with_first(ar1(200, 4, 0.5), 0.25), constant = matrix(1, 100, 2),
  four = ar1(4, 2, 0.1), seven = ar1(7, 4, 0.1), thirteen = ar1(13, 2, 0.4), twenty = ar1(20, 4, 0.9)
)

put <- function(case, figure, values) {
  values <- tryCatch(as.numeric(values), error = function(e) NULL)
  if (length(values)) cat(case, figure, sub("NA", "NaN", sprintf("%.15g", values)), "\n")
}

for (case in names(cases)) {
  x <- cases[[case]]
  chains <- mcmc.list(lapply(seq_len(ncol(x)), function(j) mcmc(x[, j])))
  first <- x[, 1]
  put(case, "moments", c(mean(x), sd(x), quantile(x, c(0.025, 0.5, 0.975))))
  put(case, "posterior", c(rhat(x), ess_bulk(x), ess_tail(x), mcse_mean(x), ess_mean(x)))
  put(case, "quantile", c(ess_quantile(x, 0.3), mcse_quantile(x, 0.3)))
  put(case, "ess", effectiveSize(chains))
  put(case, "spectrum", unlist(spectrum0.ar(first)))
  put(case, "geweke", sapply(geweke.diag(chains), function(g) ifelse(is.finite(g$z), g$z, NA)))
  # The factor ignores a shift, but coda's formula cancels far from zero. This subtraction is exact.
  centred <- if (case == "far") mcmc.list(lapply(chains, function(chain) chain - 1e5)) else chains
  put(case, "gelman", gelman.diag(centred)$psrf)
  put(case, "gelman-whole", gelman.diag(centred, autoburnin = FALSE)$psrf)
  put(case, "shortest", HPDinterval(mcmc(first), 0.9))
  put(case, "acf", acf(first, 3, plot = FALSE)$acf)
  if (nrow(x) < 300) next
  put(case, "acf-far", acf(first, 250, plot = FALSE)$acf[249:251])
  pairs <- mcmc.list(lapply(seq_len(ncol(x)), function(j) mcmc(cbind(x[, j], abs(rev(x[, j]))))))
  put(case, "batch", batchSE(pairs, 70)[1])
  put(case, "multivariate", gelman.diag(pairs)$mpsrf)
  put(case, "raftery", raftery.diag(mcmc(first), 0.25, 0.05)$resmatrix[1:3])
  h <- tryCatch(heidel.diag(mcmc(first)), error = function(e) 0) # it stops on a chain with no spectrum
  if (h[1] == 1 && case != "slow") put(case, "heidelberger", h[c(2, 3, 4, 5, 6)])
  put(case, "ks-two", unlist(ks.test(first[1:60], first[201:270])[c("statistic", "p.value")]))
  put(case, "ks-one", unlist(ks.test(first[1:40], "plogis", 0, 0.25)[c("statistic", "p.value")]))
  put(case, "ks-large", unlist(ks.test(first[1:150], first[151:300])[c("statistic", "p.value")]))
}

u <- noise(3000) + 0.5
for (k in c(0.2, 0.9)) {
  fit <- psis(-k * log(u), r_eff = 1)
  put("weights", paste0("pareto-", k), c(fit$diagnostics$pareto_k, log(sum(exp(fit$log_weights)))))
}
put("counts", "chisq", unlist(chisq.test(c(18, 31, 40, 11), p = c(0.2, 0.3, 0.3, 0.2))[1:3]))
