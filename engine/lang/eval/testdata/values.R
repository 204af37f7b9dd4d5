# Evaluates each line of texts.txt in R and writes values.txt, a line of numbers for each. Run it in this directory.
texts <- readLines("texts.txt")
values <- vapply(texts, function(text) {
  value <- suppressWarnings(eval(parse(text = text), new.env()))
  paste(sprintf("%.17g", as.numeric(unlist(value))), collapse = " ")
}, "")
writeLines(gsub("NA", "NaN", values), "values.txt")
