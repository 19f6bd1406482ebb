package main

import (
	"notional/analysis/python"
	"notional/internal/programs"
)

// frontEnds is the one list of languages.
var frontEnds = programs.Languages{python.FrontEnd{}}
