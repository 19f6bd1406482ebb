package main

import "notional/internal/programs"

// frontEnds is the one list of languages.
var frontEnds = programs.Languages{}
