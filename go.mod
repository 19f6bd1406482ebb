module notional

go 1.26.8
