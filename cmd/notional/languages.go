package main

import (
	aringfront "notional/analysis/aring"
	"notional/analysis/lbl"
	pythonfront "notional/analysis/python"
	"notional/internal/programs"
	"notional/vm"
	"notional/vm/aring"
	"notional/vm/python"
)

// The one list of languages: their front ends, and their runtimes by the front end's name.
var (
	frontEnds = programs.Languages{
		pythonfront.FrontEnd{},
		lbl.FrontEnd{},
		aringfront.FrontEnd{},
	}
	runtimes = map[string]vm.Language{
		"python": python.Language{},
		"lbl":    python.Labels{},
		"aring":  aring.Language{},
	}
)
