# Fills the CSV named first into the one named second by four sweeps of missForest's algorithm
# (Stekhoven and Buehlmann 2012), with ranger's forests of 100 trees on every core.
library(data.table)
paths <- commandArgs(trailingOnly = TRUE)
set.seed(0)
cells <- as.matrix(fread(paths[1]))
unknown <- is.na(cells)
cells[unknown] <- colMeans(cells, na.rm = TRUE)[col(cells)[unknown]]
for (target in rep(order(colSums(unknown)), times = 4)) {
  wanted <- which(unknown[, target])
  model <- ranger::ranger(
    x = cells[-wanted, -target], y = cells[-wanted, target],
    num.trees = 100, num.threads = parallel::detectCores(), oob.error = FALSE, verbose = FALSE
  )
  cells[wanted, target] <- predict(model, data = cells[wanted, -target])$predictions
}
fwrite(as.data.table(cells), paths[2])
