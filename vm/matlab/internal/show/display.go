package show

import (
	"fmt"
	"strings"

	"notional/vm"
	"notional/vm/matlab/internal/array"
)

const (
	terminalWidth = 80
	structLevels  = 2 // below which fields are only summarised
	maxIndent     = 2000
)

// Shown is an array.Object that can be displayed.
type Shown interface {
	// Show gives its lines, and whether they stand below the name instead of beside it.
	Show() (text string, below bool)
}

type printer struct {
	Style
	m      *vm.Machine
	write  func(string)
	indent int
	levels int
}

// Named displays a value as a statement without a semicolon does.
func (s Style) Named(m *vm.Machine, write func(string), name string, v vm.Value) {
	(&printer{Style: s, m: m, write: write}).named(name, v)
}

// Bare displays a value as disp does.
func (s Style) Bare(m *vm.Machine, write func(string), v vm.Value) {
	p := &printer{Style: s, m: m, write: write}
	switch text, inline := p.inline(v); {
	case inline:
		p.line(text)
	case array.Is(v, array.Struct) && array.Of(v).Len() == 1:
		p.fields(array.Of(v))
	default:
		p.body(v)
	}
}

func (p *printer) line(text string) {
	array.Work(p.m, 16*len(text))
	p.write(strings.Repeat(" ", p.indent) + text + "\n")
}

func (p *printer) gap() {
	if !p.Compact {
		p.write("\n")
	}
}

func (p *printer) indented(by int, write func()) {
	if p.indent += by; p.indent > maxIndent {
		panic(array.Errorf("max_recursion_depth exceeded"))
	}
	write()
	p.indent -= by
}

// inline is the text of a value that stands beside its name.
func (p *printer) inline(v vm.Value) (string, bool) {
	a := array.Of(v)
	switch {
	case a == nil:
		text, below := v.Object().(Shown).Show()
		return text, !below
	case a.Class == array.Struct:
	case a.Class == array.Char && len(a.Dims) == 2 && a.Dims[0] <= 1:
		return a.String(), true
	case a.Class == array.Cell && a.Len() == 0:
		return "{}(" + array.Size(a.Dims) + ")", true
	case a.Class == array.Cell:
		return "{" + array.Size(a.Dims) + " Cell Array}", len(a.Dims) > 2
	case a.Len() == 0:
		return "[](" + array.Size(a.Dims) + ")", true
	case a.Len() == 1:
		return p.Scalar(a), true
	}
	return "", false
}

func (p *printer) named(name string, v vm.Value) {
	if text, inline := p.inline(v); inline {
		p.line(name + " = " + text)
		return
	}
	if p.line(name + " ="); !array.Is(v, array.Cell) {
		p.gap()
	}
	if p.body(v); !p.Compact || p.indent == 0 {
		p.write("\n")
	}
}

func (p *printer) body(v vm.Value) {
	switch a := array.Of(v); {
	case a == nil:
		text, _ := v.Object().(Shown).Show()
		p.write(text + "\n")
	case a.Class == array.Cell:
		p.line("{")
		p.indented(2, func() {
			for i, item := range a.Planes[0] {
				p.named(fmt.Sprintf("[%d,%d]", i%a.Dims[0]+1, i/a.Dims[0]+1), item)
			}
		})
		p.line("}")
	case a.Class == array.Struct && a.Len() == 1:
		p.line("  scalar structure containing the fields:")
		p.gap()
		p.fields(a)
	case a.Class == array.Struct:
		p.line("  " + array.Size(a.Dims) + " struct array containing the fields:")
		p.gap()
		for _, field := range a.Fields {
			p.line("    " + field)
		}
	case len(a.Dims) > 2:
		p.pages(a)
	default:
		p.matrix(a)
	}
}

func (p *printer) fields(a *array.Array) {
	p.levels++
	p.indented(4, func() {
		for i, field := range a.Fields {
			if v := a.Planes[i][0]; p.levels > structLevels {
				p.line(field + ": " + array.Size(array.DimsOf(v)) + " " + array.TypeName(v))
			} else {
				p.named(field, v)
			}
		}
	})
	p.levels--
}

func (p *printer) pages(a *array.Array) {
	size := a.Dims[0] * a.Dims[1]
	for start := 0; start < a.Len(); start += size {
		name, rest := "ans(:,:", start/size
		for _, extent := range a.Dims[2:] {
			name, rest = fmt.Sprint(name, ",", rest%extent+1), rest/extent
		}
		places := make([]int, size)
		for i := range places {
			places[i] = start + i
		}
		page := a.Gather(places, a.Dims[:2]...)
		if text, inline := p.inline(vm.Ref(page)); inline {
			p.line(name + ") = " + text)
			continue
		}
		p.line(name + ") =")
		p.gap()
		if p.matrix(page); start+size < a.Len() {
			p.gap()
		}
	}
}

func (p *printer) matrix(a *array.Array) {
	switch {
	case a.Class == array.Char:
		p.write(strings.Join(a.Rows(), "\n") + "\n")
		return
	case a.Form == array.Diagonal:
		p.write("Diagonal Matrix\n")
		p.gap()
	case a.Form == array.Permutation:
		p.write("Permutation Matrix\n")
		p.gap()
	}
	l := p.layoutOf(a)
	rows, columns, width := a.Dims[0], a.Dims[1], l.width+2
	if a.Im != nil {
		width += l.width + 3
	}
	fitting := max(1, terminalWidth/width)
	for first := 0; first < columns; first += fitting {
		last := min(first+fitting, columns)
		if columns > fitting {
			p.heading(first+1, last)
		}
		for i := range rows {
			var row strings.Builder
			for j := first; j < last; j++ {
				if a.Form == array.Diagonal && i != j {
					row.WriteString(padLeft("0", width))
				} else {
					row.WriteString("  " + l.element(a, i+j*rows))
				}
			}
			p.line(row.String())
		}
	}
}

func (p *printer) heading(first, last int) {
	if first > 1 {
		p.gap()
	}
	switch {
	case first == last:
		p.line(fmt.Sprintf(" Column %d:", first))
	case first+1 == last:
		p.line(fmt.Sprintf(" Columns %d and %d:", first, last))
	default:
		p.line(fmt.Sprintf(" Columns %d through %d:", first, last))
	}
	p.gap()
}
