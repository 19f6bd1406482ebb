package flow

// findReturning marks the called routines that can return. A walk that meets a
// call waits there until the callee is known to return, so no step is visited twice.
func (p *Program) findReturning() {
	var walks []site
	firstLabel, labels := make([]int32, len(p.routines)), int32(0)
	for _, r := range p.routines {
		for _, user := range r.users {
			if p.stepAt(user).operation == call {
				walks = append(walks, site{r.id, 0})
				firstLabel[r.id], labels = labels, labels+int32(len(r.labels))
				break
			}
		}
	}
	visited, waiting := make([]bool, labels), map[int32][]site{}
	for len(walks) > 0 {
		at := walks[len(walks)-1]
		walks = walks[:len(walks)-1]
		r := p.routines[at.routine]
		goesOn := !r.returns
		for i := at.index; goesOn && i < r.next(); i++ {
			switch s := r.steps[i]; s.operation {
			case place:
				seen := &visited[firstLabel[r.id]+s.operand]
				goesOn, *seen = !*seen, true
			case jump, fork:
				walks, goesOn = append(walks, site{r.id, r.labels[s.operand].index}), s.operation == fork
			case stop:
				goesOn = false
			case call:
				if goesOn = p.routines[s.operand].returns; !goesOn {
					waiting[s.operand] = append(waiting[s.operand], site{r.id, i + 1})
				}
			}
		}
		if goesOn {
			r.returns, walks = true, append(walks, waiting[r.id]...)
		}
	}
}
