log(10), log10(1000), log2(1024), exp(1), sqrt(2)
