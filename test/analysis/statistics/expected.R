# Prints the R half of expected.json. Run by expected.py, which gives the samples as R source on standard input.
source(file("stdin"))
show <- function(name, values) cat(name, sprintf("%.17g", values), "\n")

for (name in names(samples)) {
  x <- samples[[name]]
  show(paste("summaries", name), c(median(x), mean(x), sd(x), quantile(x, c(0, 0.25, 0.75, 1))))
  # Every possible resample where there are few, else 400,000 random ones.
  n <- length(x)
  set.seed(1)
  draws <- if (n <= 6) as.matrix(expand.grid(rep(list(x), n))) else matrix(sample(x, 4e5 * n, TRUE), ncol = n)
  sorted <- matrix(draws[order(row(draws), draws)], ncol = n, byrow = TRUE)
  medians <- (sorted[, ceiling(n / 2)] + sorted[, floor(n / 2) + 1]) / 2
  show(paste("bootstrap", name), quantile(medians, c(0.025, 0.975), type = 1))
}

for (name in names(shares)) {
  show(paste("wilson", name), suppressWarnings(prop.test(shares[[name]][1], shares[[name]][2], correct = FALSE))$conf.int)
}

for (name in names(families)) show(paste("holm", name), p.adjust(families[[name]], "holm"))

# R is exact only without ties, so expected.py takes small samples with ties from SciPy.
for (name in names(differences)) {
  d <- differences[[name]]
  d <- d[d != 0]
  if (length(d) > 100 || !anyDuplicated(abs(d))) {
    test <- wilcox.test(d, exact = length(d) <= 100)
    show(paste("wilcoxon", name), c(test$statistic, test$p.value))
  }
}

for (name in names(designs)) {
  y <- do.call(rbind, designs[[name]])
  test <- friedman.test(y)
  show(paste("friedman", name), c(test$statistic, test$p.value))
  # Conover's test is Fisher's least significant difference in a two-way analysis of variance of the ranks.
  ranks <- t(apply(y, 1, rank))
  fit <- summary(lm(c(ranks) ~ factor(c(col(y))) + factor(c(row(y)))))
  show(paste("conover", name), c(1, fit$coefficients[2:ncol(y), 4]))
  z <- (colMeans(ranks) - mean(ranks[, 1])) / sqrt(ncol(y) * (ncol(y) + 1) / (6 * nrow(y)))
  show(paste("meanRanks", name), 2 * pnorm(-abs(z)))
}
