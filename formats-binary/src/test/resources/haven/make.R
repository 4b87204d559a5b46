# Writes the files of this folder with haven: Rscript make.R
library(haven)
visits <- data.frame(
  weight = c(60.5, 71.25, NA, 80, 55.5, 90, NA, 62, 68, 75.75, 83, 58),
  answer = c(10, 20, 20, NA, 30, 20, 10, NA, 20, 30, 20, 10),
  born = as.Date("1959-12-29") + c(0, 2, 4, NA, 6, 8, 10, 12, 14, 16, 18, 20),
  seen = as.POSIXct("2024-03-01 08:00:00", tz = "UTC") + 60 * c(0:4, NA, 6:11),
  town = c("Köln", "Bonn", "Köln", "", "Köln", "Bonn", "Köln", "Bonn", "Köln", "Köln", "Bonn", "Köln"),
  essay = rep(c(strrep("a", 300), strrep("é", 300), strrep("é", 300)), 4))
visits$essay[5] <- ""
attr(visits$weight, "label") <- "Weight in kg"
answers <- c(never = 10, sometimes = 20, always = 30)

stata <- visits
stata$weight[3] <- tagged_na("a")
stata$answer[4] <- tagged_na("b")
stata$answer <- labelled(stata$answer, c(answers, refused = tagged_na("b")))
for (version in 13:15) write_dta(stata, paste0("visits-", version, ".dta"), version = version, strl_threshold = 100)

spss <- visits
spss$weight[3] <- 999
spss$weight <- labelled_spss(spss$weight, na_range = c(900, 999), label = "Weight in kg")
spss$answer[4] <- 99
spss$answer <- labelled_spss(spss$answer, c(answers, refused = 99), na_values = 99)
for (kind in c("none", "byte")) write_sav(spss, paste0("visits-", kind, ".sav"), compress = kind)
write_sav(spss, "visits.zsav", compress = "zsav")

visits$weight[3] <- tagged_na("A")
visits$tiny <- c(1e-20, 0, 1:10)
write_sas(visits, "visits.sas7bdat")
