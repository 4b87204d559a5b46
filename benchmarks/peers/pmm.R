# Fills the CSV named first by five sweeps of mice's predictive mean matching, into the one named
# second. Its fills are draws, so their error is larger than that of best guesses.
library(data.table)
paths <- commandArgs(trailingOnly = TRUE)
chain <- mice::mice(setDF(fread(paths[1])), method = "pmm", m = 1, maxit = 5, seed = 0, printFlag = FALSE)
fwrite(mice::complete(chain, 1), paths[2])
