# Writes reference.txt: run `Rscript reference.R` in this directory.
# A line is: family, parameters | x, log density, log lower tail, log upper tail.
# The points are quantiles from the centre out to a log probability of -5000. Families that R lacks
# are transformations of those it has.
options(warn = -1)
out <- file("reference.txt", "w")
levels <- c(-5000, -600, -46, -9, -2, -0.8)
digits <- function(x) paste(sprintf("%.17g", x), collapse = " ")
emit <- function(name, params, x, d, lower, upper) {
  for (i in seq_along(x)) if (is.finite(d[i] + lower[i] + upper[i]))
    writeLines(paste(name, digits(params), "|", digits(x[i]), paste(sprintf("%.14g", c(d[i], lower[i], upper[i])), collapse = " ")), out)
}
usable <- function(x) unique(x[is.finite(x) & (x == 0 | abs(x) > 1e-290) & abs(x) < 1e290])
builtin <- function(name, r, ..., extra = NULL, from = levels) for (params in list(...)) {
  f <- function(kind, x, ...) do.call(paste0(kind, r), c(list(x), as.list(params), list(...)))
  x <- usable(c(f("q", from, log.p = TRUE), f("q", from, log.p = TRUE, lower.tail = FALSE)))
  emit(name, c(params, extra), x, f("d", x, log = TRUE), f("p", x, log.p = TRUE), f("p", x, log.p = TRUE, lower.tail = FALSE))
}
# R's pbeta loses its log tails near underflow, so what rests on it stops short of there.
near <- c(-300, levels[-(1:2)])

builtin("Normal", "norm", c(0, 1), c(-3, 1e-3))
builtin("Uniform", "unif", c(0, 1), c(-2, 5), from = c(-9, -2)) # further out, R rounds the larger tail to 1
builtin("Exponential", "exp", 1, 1e-8)
builtin("Gamma", "gamma", c(1e-10, 1), c(0.001, 1), c(0.1, 1), c(1, 2), c(2.5, 0.25), c(99, 1), c(100, 1), c(2e4, 1), c(4e4, 1), c(1e12, 4))
builtin("Gamma", "gamma", c(1e8, 1), from = levels[-(1:2)]) # further out, dgamma holds only eight digits
builtin("Beta", "beta", c(0.001, 0.001), c(1e-8, 3), c(0.05, 200), c(0.5, 0.5), c(1, 1), c(2.7, 6.3), c(30, 0.2), c(5001, 7001), c(2, 1e15),
        c(50, 1e9), c(1e7, 3e7), c(2e8, 2e8), c(2e8, 9e9), from = near)
builtin("StudentT", "t", 0.05, 1, 2, 4.5, 30, 1e3, 1e6, 1e15, Inf, extra = c(0, 1))
builtin("Cauchy", "cauchy", c(0, 1), c(2, 3))
builtin("ChiSquared", "chisq", 1, 2, 7, 1e6, extra = 0)
builtin("FDist", "f", c(1, 1), c(2, 7), c(0.1, 40), c(300, 5000), c(5, Inf), c(Inf, 5), from = near)
builtin("LogNormal", "lnorm", c(0, 1), c(3, 0.01), c(-2, 8))
builtin("Logistic", "logis", c(0, 1), c(2, 3))
builtin("Weibull", "weibull", c(0.1, 1), c(1, 2), c(50, 3), from = levels[-1])
builtin("Binomial", "binom", c(1, 0.3), c(10, 0.3), c(100, 0.5), c(5000, 0.999), c(2.4e6, 0.5), c(1e9, 0.5), c(1e12, 1e-11), from = near)
builtin("Poisson", "pois", 1e-8, 1, 30, 1e3, 1e6, 1e9, 1e15)
builtin("Geometric", "geom", 0.999, 0.3, 1e-9)
builtin("NegBinomial", "nbinom", c(0.01, 0.5), c(3, 0.4), c(2.5, 1e-6), c(1e5, 0.9), from = near)
builtin("NegBinomial:mu", "nbinom", c(2, mu = 7), c(0.3, mu = 1e4), c(1e4, mu = 2), from = near)
builtin("Hypergeometric", "hyper", c(10, 7, 8), c(500, 300, 400), c(20, 1e6, 5000), c(3e4, 5e4, 2e4), from = near)

# Each of these is a monotone function of a gamma value y: to(y) is x, and logSlope(x) is log |dy/dx|.
viaGamma <- function(name, params, shape, to, from, logSlope, rising) {
  x <- usable(to(c(qgamma(levels, shape, log.p = TRUE), qgamma(levels, shape, log.p = TRUE, lower.tail = FALSE))))
  emit(name, params, x, dgamma(from(x), shape, log = TRUE) + logSlope(x),
       pgamma(from(x), shape, log.p = TRUE, lower.tail = rising), pgamma(from(x), shape, log.p = TRUE, lower.tail = !rising))
}
for (a in c(0.01, 3, 1e5)) viaGamma("InvGamma", c(a, 2), a, \(y) 2 / y, \(x) 2 / x, \(x) log(2) - 2 * log(x), FALSE)
viaGamma("Rayleigh", 3, 1, \(y) 3 * sqrt(2 * y), \(x) x^2 / 18, \(x) log(x / 9), TRUE)
viaGamma("Pareto", c(2.5, 4), 1, \(y) 4 * exp(y / 2.5), \(x) 2.5 * log(x / 4), \(x) log(2.5 / x), TRUE)
viaGamma("Gumbel", c(1, 2), 1, \(y) 1 - 2 * log(y), \(x) exp((1 - x) / 2), \(x) (1 - x) / 2 - log(2), FALSE)

# These add up every term, on the log scale; R's own non-central tails hold fewer digits.
total <- function(terms) if (length(terms)) max(terms) + log(sum(exp(terms - max(terms)))) else -Inf
emitSums <- function(name, params, x, d, lower, upper) {
  if (lower < upper) upper <- log1p(-exp(lower)) else lower <- log1p(-exp(upper))
  emit(name, params, x, d, lower, upper)
}
for (p in list(c(3, 2), c(0.2, 0.01), c(10, 200), c(4, 1e5))) for (x in sum(p) * c(1e-6, 0.1, 0.9, 0.99, 1.01, 2, 5)) {
  k <- 0:3e5; w <- dpois(k, p[2] / 2, log = TRUE); df <- p[1] + 2 * k
  emitSums("ChiSquared", p, x, total(w + dchisq(x, df, log = TRUE)), total(w + pchisq(x, df, log.p = TRUE)),
           total(w + pchisq(x, df, log.p = TRUE, lower.tail = FALSE)))
}
for (p in list(c(10, 2, 3), c(50, 0.01, 0.2), c(2000, 300, 40))) for (x in round(p[1] * c(0, 0.1, 0.5, 0.88, 0.94))) {
  k <- 0:p[1]; d <- lchoose(p[1], k) + lbeta(k + p[2], p[1] - k + p[3]) - lbeta(p[2], p[3])
  emitSums("BetaBinomial", p, x, d[x + 1], total(d[k <= x]), total(d[k > x]))
}
close(out)
