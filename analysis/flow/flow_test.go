package flow_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"notional/analysis/flow"
)

// coins reads note 2n as "coin n fell heads" and 2n+1 as "it fell tails".
type coins struct{}

func (coins) Learn(note flow.Note, before flow.Facts, outcomes []flow.Facts) []flow.Facts {
	coin, side := flow.Subject(note/2), flow.Point(int64(note%2))
	if side.Within(before.Of(coin)) {
		outcomes = append(outcomes, before.With(coin, side))
	}
	return outcomes
}

func ifHeads(r *flow.Routine, coin flow.Note, then func()) {
	tails, done := r.NewLabel(), r.NewLabel()
	r.Fork(tails)
	r.Learn(2 * coin)
	then()
	r.Jump(done)
	r.Place(tails)
	r.Learn(2*coin + 1)
	r.Place(done)
}

func TestCertainty(t *testing.T) {
	type (
		program  = *flow.Program
		routine  = *flow.Routine
		variable = flow.Variable
	)
	const none, read, noCoin = flow.Certainty(0), 1000, 2000
	for _, test := range []struct {
		name             string
		want, unreasoned flow.Certainty
		build            func(p program, r routine, v variable)
	}{
		{"assigned first", none, none, func(_ program, r routine, v variable) { r.Assign(v); r.Read(v, read) }},
		{"assigned later", flow.Always, flow.Always, func(_ program, r routine, v variable) { r.Read(v, read); r.Assign(v) }},
		{"never assigned", flow.Always, flow.Always, func(_ program, r routine, v variable) { r.Read(v, read) }},
		{"unbound", flow.Always, flow.Always, func(_ program, r routine, v variable) { r.Assign(v); r.Unbind(v, 0); r.Read(v, read) }},
		{"dead read", none, none, func(_ program, r routine, v variable) { r.Stop(); r.Read(v, read) }},
		{"parameter", none, none, func(p program, r routine, _ variable) { r.Read(p.NewParameter(r), read) }},
		{"same test", none, flow.OnSomePath, func(_ program, r routine, v variable) {
			ifHeads(r, 1, func() { r.Assign(v) })
			ifHeads(r, 1, func() { r.Read(v, read) })
		}},
		{"other test", flow.OnSomePath, flow.OnSomePath, func(_ program, r routine, v variable) {
			ifHeads(r, 1, func() { r.Assign(v) })
			ifHeads(r, 2, func() { r.Read(v, read) })
		}},
		{"a loop cannot get past its first read", flow.Always, flow.Always, func(_ program, r routine, v variable) {
			head := r.StartLoop()
			r.Read(v, read)
			r.Assign(v)
			r.EndLoop(head)
		}},
		{"unbound for the next turn", flow.OnSomePath, flow.OnSomePath, func(_ program, r routine, v variable) {
			r.Assign(v)
			head := r.StartLoop()
			r.Read(v, read)
			r.Unbind(v, 0)
			r.EndLoop(head)
		}},
		{"a rare way round", none, none, func(_ program, r routine, v variable) {
			after := r.NewLabel()
			r.ForkRarely(after)
			r.Assign(v)
			r.Place(after)
			r.Read(v, read)
		}},
		{"called too early", flow.Always, flow.Always, func(p program, r routine, v variable) {
			f := p.NewRoutine()
			f.Read(v, read)
			r.Call(f, noCoin, false)
			r.Assign(v)
		}},
		{"assigned by a call", none, none, func(p program, r routine, v variable) {
			f := p.NewRoutine()
			f.Assign(v)
			r.Call(f, noCoin, false)
			r.Read(v, read)
		}},
		{"assigned by what escaped", flow.Unproven, flow.Unproven, func(p program, r routine, v variable) {
			f := p.NewRoutine()
			f.Assign(v)
			r.Escape(f)
			r.Read(v, read)
		}},
		{"a call that never returns", none, none, func(p program, r routine, v variable) {
			f, after := p.NewRoutine(), r.NewLabel()
			f.Call(f, noCoin, false)
			ifHeads(r, 1, func() { r.Assign(v); r.Jump(after) })
			r.Call(f, noCoin, false)
			r.Place(after)
			r.Read(v, read)
		}},
		{"the only call passes heads", flow.ForOtherArguments, flow.OnSomePath, func(p program, r routine, _ variable) {
			f := p.NewRoutine()
			v := p.NewVariable(f)
			ifHeads(f, 1, func() { f.Assign(v) })
			f.Read(v, read)
			r.Call(f, 2, false)
		}},
	} {
		for reasoner, want := range map[flow.Reasoner]flow.Certainty{coins{}: test.want, nil: test.unreasoned} {
			p := new(flow.Program)
			r := p.NewRoutine()
			test.build(p, r, p.NewVariable(r))
			findings := p.Analyze(reasoner)
			if want == none && len(findings) > 0 || want != none && (len(findings) != 1 || findings[0].Certainty != want || findings[0].Read != read) {
				t.Errorf("%s, with reasoner %v: got %+v, want certainty %d", test.name, reasoner, findings, want)
			}
		}
	}
}

func TestBatchesKeepTheirVariablesApart(t *testing.T) {
	p := new(flow.Program)
	r := p.NewRoutine()
	var want, got []flow.Note
	for i := range flow.Note(300) {
		v := p.NewVariable(r)
		if ifHeads(r, i, func() { r.Assign(v) }); i%7 != 0 {
			r.Assign(v)
		} else {
			want = append(want, i)
		}
		r.Read(v, i)
	}
	for _, finding := range p.Analyze(coins{}) {
		got = append(got, finding.Read)
		if finding.Path[0] != 2*finding.Read+1 {
			t.Errorf("read %d is blamed on note %d", finding.Read, finding.Path[0])
		}
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestSetsAgreeWithBitmasks(t *testing.T) {
	const width = 12
	setOf := func(mask uint32) (s flow.Set) {
		for bit := range int64(width) {
			if mask>>bit&1 != 0 {
				if last := len(s) - 1; last >= 0 && s[last].High == bit-1 {
					s[last].High = bit
				} else {
					s = append(s, flow.Interval{Low: bit, High: bit})
				}
			}
		}
		return s
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		m, n := random.Uint32N(1<<width), random.Uint32N(1<<width)
		a, b := setOf(m), setOf(n)
		if !slices.Equal(a.Union(b), setOf(m|n)) || !slices.Equal(a.Intersect(b), setOf(m&n)) || !slices.Equal(a.Without(b), setOf(m&^n)) ||
			a.Within(b) != (m&^n == 0) || !flow.Everything.Within(flow.Everything.Without(a).Union(a)) || a.Small(5) != (len(slices.Collect(a.Values())) <= 5) {
			t.Fatalf("%v and %v", a, b)
		}
	}
}
