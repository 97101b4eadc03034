# irace as a rival of `tune`. See tune-ranges.js for the arguments and the lines that it exchanges.
arguments <- commandArgs(trailingOnly = TRUE)
numbers <- as.integer(arguments[1:3])
given <- strsplit(arguments[-(1:3)], " ")
names <- sapply(given, `[`, 1)
describe <- function(one) {
  sprintf('%s "" %s%s (%s)', one[1], one[2], if (one[3] == "log") ",log" else "", paste(one[-(1:4)], collapse = ", "))
}
parameters <- irace::readParameters(text = paste(sapply(given, describe), collapse = "\n"), digits = 8)
start <- tempfile()
writeLines(c(paste(names, collapse = " "), paste(sapply(given, `[`, 4), collapse = " ")), start)

answers <- file("stdin", open = "r")
say <- function(...) {
  cat("\n", paste(c(...), collapse = " "), "\n", sep = "")
  flush(stdout())
}
values <- function(configuration) sapply(names, function(name) as.character(configuration[[name]]))
runner <- function(experiment, scenario) {
  say("trial", experiment$instance, experiment$seed, values(experiment$configuration))
  list(cost = as.numeric(readLines(answers, 1)))
}
scenario <- list(
  targetRunner = runner, instances = as.character(seq_len(numbers[3]) - 1), maxExperiments = numbers[2],
  seed = numbers[1], configurationsFile = start, digits = 8, logFile = ""
)
say("winner", values(irace::irace(scenario = scenario, parameters = parameters)[1, ]))
