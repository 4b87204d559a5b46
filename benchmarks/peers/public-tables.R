# The R side of unseen.py.
#   public-tables.R export FOLDER   writes FOLDER/NAME/truth.csv for each table
#   public-tables.R IN PREFIX       fills IN with each peer, as PREFIX-PEER.csv
# Each package's help page credits the people who collected and labelled its tables.
from <- function(package, name) {
  place <- new.env()
  data(list = name, package = package, envir = place)
  as.data.frame(place[[name]])
}
tables <- list(
  agree = function() as.data.frame(lapply(from("psych", "bfi")[1:25], function(x) ifelse(x > 3, "yes", "no"))),
  bfi = function() from("psych", "bfi"),
  sat = function() from("psych", "sat.act"),
  tea = function() from("FactoMineR", "tea"),
  wine = function() from("FactoMineR", "wine"),
  income = function() from("kernlab", "income"),
  spam = function() from("kernlab", "spam")[c(1:24, 52:58)],
  hitters = function() from("vcd", "Hitters"),
  urine = function() from("boot", "urine"),
  crabs = function() from("MASS", "crabs")[-3],
  birthwt = function() from("MASS", "birthwt"),
  survey = function() from("MASS", "survey"))

first_fill <- function(d) {
  for (j in seq_along(d)) {
    x <- d[[j]]
    d[is.na(x), j] <- if (is.factor(x)) names(which.max(table(x))) else mean(x, na.rm = TRUE)
  }
  d
}
peers <- list(
  mean = first_fill,
  # missForest's algorithm on its engine: it stops when the fills first move more than before.
  missforest = function(d) {
    holes <- is.na(d)
    labels <- sapply(d, is.factor)
    d <- first_fill(d)
    moved <- c(Inf, Inf)
    for (round in 1:10) {
      before <- d
      for (j in order(colSums(holes))) if (any(h <- holes[, j])) {
        forest <- ranger::ranger(x = d[!h, -j], y = droplevels(d[!h, j, drop = FALSE])[[1]], num.trees = 100,
                                 oob.error = FALSE, num.threads = 1, respect.unordered.factors = "order")
        fills <- predict(forest, d[h, -j], num.threads = 1)$predictions
        d[h, j] <- if (labels[j]) as.character(fills) else fills
      }
      now <- c(sum((data.matrix(d[!labels]) - data.matrix(before[!labels]))^2),
               sum(data.matrix(d[labels]) != data.matrix(before[labels])))
      if (!any(now < moved)) return(before)
      moved <- now
    }
    d
  },
  mice = function(d) {
    fit <- mice::mice(d, m = 5, method = "pmm", printFlag = FALSE)
    filled <- first_fill(d)
    for (j in seq_along(d)) if (anyNA(d[[j]]) && !anyNA(fit$imp[[j]])) {
      vote <- if (is.factor(d[[j]])) function(x) names(which.max(table(x))) else mean
      filled[is.na(d[[j]]), j] <- apply(as.matrix(fit$imp[[j]]), 1, vote)
    }
    filled
  })

args <- commandArgs(TRUE)
set.seed(1)
if (args[1] == "export") {
  for (name in names(tables)) {
    d <- na.omit(tables[[name]]())
    d <- d[sample(nrow(d), min(nrow(d), 600)), ]
    # A label such as "1" or "<10" would be read as a number.
    d[] <- lapply(d, function(x) if (is.numeric(x)) x else paste0("is ", x))
    names(d) <- make.names(names(d), unique = TRUE)
    dir.create(file.path(args[2], name), recursive = TRUE, showWarnings = FALSE)
    write.csv(d, file.path(args[2], name, "truth.csv"), row.names = FALSE)
  }
} else {
  d <- read.csv(args[1], na.strings = "", stringsAsFactors = TRUE)
  for (peer in names(peers)) {
    write.csv(suppressWarnings(peers[[peer]](d)), paste0(args[2], "-", peer, ".csv"), row.names = FALSE)
  }
}
