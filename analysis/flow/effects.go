package flow

import "slices"

// effects is what a routine, with all that it calls, may do to the variables of a batch.
type effects struct{ reads, assigns, unbinds uint64 }

func (e effects) with(other effects) effects {
	return effects{e.reads | other.reads, e.assigns | other.assigns, e.unbinds | other.unbinds}
}

// begin makes batch the current one, and returns the steps from its owner's first mention of it to the last.
func (a *analyzer) begin(batch []Variable) extent {
	for _, id := range a.batch {
		a.bit[id] = 0
	}
	for _, id := range a.affected {
		a.effects[id], a.visited[id] = effects{}, false
	}
	a.batch, a.affected, a.preset = batch, a.affected[:0], 0
	window := noExtent
	for i, id := range batch {
		v := &a.variables[id]
		if a.bit[id] = 1 << i; v.preset {
			a.preset |= a.bit[id]
		}
		window.include(v.mentions)
	}
	return window
}

// skim is open at a bounded cost. It follows no call and no loop around the
// mentions, so it gives only suspects, which the second pass must judge.
func (a *analyzer) skim(batch []Variable) extent {
	window := a.begin(batch)
	if window != noExtent {
		window.last = min(window.last, window.first+longestSkim)
	}
	for _, id := range batch {
		if slices.ContainsFunc(a.variables[id].foreign, func(at site) bool { return a.stepAt(at).operation == assign }) {
			a.preset |= a.bit[id]
		}
	}
	return window
}

// open makes batch the current one, and returns the steps of its owner that bear on it.
func (a *analyzer) open(batch []Variable) extent {
	window, owner := a.begin(batch), a.variables[batch[0]].owner
	var all effects
	for _, id := range batch {
		bit, v := a.bit[id], &a.variables[id]
		for _, at := range v.foreign {
			direct := [...]effects{read: {reads: bit}, assign: {assigns: bit}, unbind: {unbinds: bit}}[a.stepAt(at).operation]
			a.effects[at.routine], all = a.effects[at.routine].with(direct), all.with(direct)
		}
	}
	for _, id := range batch {
		for _, at := range a.variables[id].foreign {
			a.visitUsers(at.routine, owner, all)
		}
	}
	// Callees come before their callers, so only recursion needs a further round.
	for changed := len(a.affected) > 0; changed; {
		changed = false
		for _, callee := range slices.Backward(a.affected) {
			for _, user := range a.routines[callee].users {
				passed := a.passedTo(user, owner, a.effects[callee])
				if user.routine == owner && passed != (effects{}) {
					window.include(extent{user.index, user.index})
				} else if grown := a.effects[user.routine].with(passed); grown != a.effects[user.routine] {
					a.effects[user.routine], changed = grown, true
				}
			}
		}
	}
	return a.routines[owner].wholeLoops(window)
}

func (p *Program) stepAt(at site) step { return p.routines[at.routine].steps[at.index] }

// passedTo is the part of a routine's effects that one of its users takes on.
func (a *analyzer) passedTo(user site, owner int32, e effects) effects {
	if s := a.stepAt(user); s.operation == escape || s.is(isLater) && user.routine != owner {
		return effects{assigns: e.assigns}
	}
	return e
}

// visitUsers lists a routine as affected, after those that use it.
func (a *analyzer) visitUsers(id, owner int32, all effects) {
	if id == owner || a.visited[id] {
		return
	}
	a.visited[id] = true
	for _, user := range a.routines[id].users {
		if a.passedTo(user, owner, all) != (effects{}) {
			a.visitUsers(user.routine, owner, all)
		}
	}
	a.affected = append(a.affected, id)
}
