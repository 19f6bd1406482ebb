package main

import (
	"notional/analysis/lbl"
	pythonfront "notional/analysis/python"
	"notional/internal/programs"
	"notional/vm"
	"notional/vm/python"
)

// The one list of languages: their front ends, and their runtimes by the front end's name.
var (
	frontEnds = programs.Languages{
		pythonfront.FrontEnd{},
		lbl.FrontEnd{},
	}
	runtimes = map[string]vm.Language{
		"python": python.Language{},
		"lbl":    python.Labels{},
	}
)
