# Prints the median milliseconds that fread takes, on one thread, to read the file named.
file <- commandArgs(trailingOnly = TRUE)[1]
seconds <- replicate(3, system.time(data.table::fread(file, nThread = 1, showProgress = FALSE))[["elapsed"]])
cat(1000 * median(seconds))
