package main

import (
	aringfront "notional/analysis/aring"
	"notional/analysis/lbl"
	matlabfront "notional/analysis/matlab"
	pythonfront "notional/analysis/python"
	"notional/internal/programs"
	"notional/vm"
	"notional/vm/aring"
	"notional/vm/matlab"
	"notional/vm/python"
)

// The one list of languages: their front ends, and their runtimes by the front end's name.
var (
	frontEnds = programs.Languages{
		pythonfront.FrontEnd{},
		lbl.FrontEnd{},
		aringfront.FrontEnd{},
		matlabfront.FrontEnd{},
	}
	runtimes = map[string]vm.Language{
		"python": python.Language{},
		"lbl":    python.Labels{},
		"aring":  aring.Language{},
		"matlab": matlab.Language{},
	}
)
