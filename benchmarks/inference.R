#!/usr/bin/env Rscript
# Fits coxph and lmer on putback's completions, and on those of mice's defaults from the same tables.
# Prints how often the pooled 95% intervals hold the truth. Needs survival, lme4, mice, data.table
# and jsonlite.
#
#   benchmarks/inference.R [REPLICATES]
suppressPackageStartupMessages({
  library(data.table)
  library(survival)
  library(lme4)
})
arguments <- commandArgs(trailingOnly = TRUE)
replicates <- if (length(arguments)) as.integer(arguments[1]) else 200
script <- sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE))
launcher <- Sys.getenv("PUTBACK", file.path(dirname(script), "..", "putback"))
imputations <- 5 # As many as mice draws by default.

putback <- function(...) {
  output <- system2(launcher, shQuote(c(...)), stdout = TRUE)
  if (!is.null(attr(output, "status"))) stop("putback failed")
  output
}

# About three in ten values, more where the driver is high.
lose <- function(values, driver) {
  replace(values, runif(length(values)) < plogis(-1 + as.vector(scale(driver))), NA)
}

models <- list(
  coxph = list(
    formula = "Surv(time, event) ~ x + z",
    truth = c(x = 0.7, z = -0.5),
    draw = function(rows = 400) {
      z <- rbinom(rows, 1, 0.5)
      x <- rnorm(rows, 0.5 * z)
      failure <- sqrt(rexp(rows, exp(0.7 * x - 0.5 * z)))
      censoring <- runif(rows, 0, 2.5)
      time <- pmin(failure, censoring)
      event <- as.integer(failure <= censoring)
      data.table(time = signif(time, 5), event, x = lose(round(x, 3), event), z = lose(z, -time))
    },
    fit = function(table) {
      model <- coxph(Surv(time, event) ~ x + z, table)
      list(term = c("x", "z"), estimate = coef(model), se = sqrt(diag(vcov(model))), df = model$nevent - 2)
    }
  ),
  lmer = list(
    formula = "y ~ w + x + (1 | school)",
    truth = c(w = 0.5, x = 0.5),
    draw = function(schools = 40, pupils = 10) {
      school <- rep(seq_len(schools), each = pupils)
      w <- rnorm(schools)[school]
      x <- 0.3 * w + rnorm(schools, 0, 0.5)[school] + rnorm(schools * pupils)
      y <- 0.5 * w + 0.5 * x + rnorm(schools, 0, 0.7)[school] + rnorm(schools * pupils)
      # A school lacks w altogether. Half of the pupils may lose x, by y; the others y, by x.
      w <- lose(round(w[!duplicated(school)], 3), tapply(x, school, mean))[school]
      odd <- seq_along(y) %% 2 == 1
      data.table(
        school, w,
        x = ifelse(odd, lose(round(x, 3), y), round(x, 3)),
        y = ifelse(odd, round(y, 3), lose(round(y, 3), x))
      )
    },
    fit = function(table) {
      control <- lmerControl(calc.derivs = FALSE, check.conv.singular = "ignore")
      model <- lmer(y ~ w + x + (1 | school), table, control = control)
      schools <- uniqueN(table$school)
      list(
        term = c("w", "x"), estimate = fixef(model)[-1],
        se = sigma(model) * sqrt(diag(chol2inv(getME(model, "RX"))))[-1],
        df = c(schools - 2, nrow(table) - schools - 1)
      )
    }
  )
)

# One run fills every replicate, each from its own rows.
by_putback <- function(tables, formula) {
  files <- tempfile(c("holes", "long"), fileext = ".csv")
  fwrite(tables, files[1])
  putback(
    "impute", files[1], "-o", files[2], "--quiet", "--by", "replicate",
    "--imputations", imputations, "--formula", formula
  )
  fread(files[2])[.imp > 0]
}

by_mice <- function(tables) {
  tables[, mice::complete(mice::mice(as.data.frame(.SD), printFlag = FALSE), "long"), by = replicate]
}

# One run pools them too, with each replicate's terms under names of their own.
judge <- function(completions, model) {
  fits <- completions[, model$fit(.SD), by = .(replicate, imputation = .imp)]
  file <- tempfile(fileext = ".csv")
  fwrite(fits[, .(imputation, term = paste0(term, "@", replicate), estimate, se, df)], file)
  pooled <- setDT(jsonlite::fromJSON(putback("pool", "--estimates", file, "--json"))$terms)
  pooled[, term := sub("@.*", "", term)][, truth := model$truth[term]]
  pooled[, .(
    coverage = 100 * mean(lower <= truth & truth <= upper),
    bias = round(100 * mean(estimate / truth - 1), 1),
    width = round(mean(upper - lower), 3)
  ), by = term]
}

for (name in names(models)) {
  model <- models[[name]]
  set.seed(1)
  tables <- rbindlist(lapply(seq_len(replicates), function(i) model$draw()), idcol = "replicate")
  results <- list(
    putback = judge(by_putback(tables, model$formula), model),
    mice = judge(by_mice(tables), model)
  )
  cat(sprintf("\n%s: %s, %d replicates; coverage and bias in percent\n", name, model$formula, replicates))
  print(rbindlist(results, idcol = "completions"), row.names = FALSE)
}
