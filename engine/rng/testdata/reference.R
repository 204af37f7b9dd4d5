# Writes reference.json: run `Rscript reference.R` in this directory.
vector <- function(x) paste0("[", paste(sprintf("%.17g", x), collapse = ","), "]")
cases <- c()
record <- function(kind, seed, draw, n = 0, replace = FALSE, prob = NULL) {
  set.seed(seed)
  values <- draw()
  cases <<- c(cases, sprintf('{"kind":"%s","seed":%d,"n":%.0f,"replace":%s,"prob":%s,"count":%d,"last":%s}', kind, seed, n,
                             tolower(replace), if (is.null(prob)) "null" else vector(prob), length(values), vector(tail(values, 12))))
}
for (seed in c(1, 0, -7, 2147483647)) for (kind in c("runif", "rnorm", "rexp")) record(kind, seed, \() get(kind)(2000))
sampled <- function(n, size, replace = FALSE, prob = NULL) record("sample", 7, \() sample.int(n, size, replace, prob), n, replace, prob)
sampled(10, 10); sampled(1, 1); sampled(6, 500, TRUE); sampled(65536, 50, TRUE); sampled(1e5, 300); sampled(2e7, 9000); sampled(2e9, 20, TRUE)
sampled(5, 100, TRUE, c(1, 3, 3, 0, 2)); sampled(12, 10, FALSE, rep(1:4, 3)); sampled(300, 100, TRUE, 1 + 1:300 %% 7)
writeLines(c("[", paste(cases, collapse = ",\n"), "]"), "reference.json")
