# Fills the CSV named first by Amelia, into the one named second. Without the bootstrap it makes a
# single EM fit. Its fills are draws, so their error is larger than that of best guesses.
library(data.table)
paths <- commandArgs(trailingOnly = TRUE)
set.seed(0)
fit <- Amelia::amelia(setDF(fread(paths[1])), m = 1, p2s = 0, boot.type = "none")
fwrite(fit$imputations$imp1, paths[2])
