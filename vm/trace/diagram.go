package trace

import (
	"fmt"
	"strings"

	"notional/internal/svg"
)

// Diagram is the execution diagram: each environment with every binding that it ever had, in the parent tree.
type Diagram struct {
	environments []*history // by number
	failure      string
}

type history struct {
	Environment
	entries  []entry
	current  map[string]int // an index of entries
	children []*history
}

type entry struct {
	text        string
	step        int
	overwritten bool
}

// Add takes the next state.
func (d *Diagram) Add(state *State) {
	const widest = 80
	for _, created := range state.Created {
		h := &history{Environment: created, current: map[string]int{}}
		if d.environments = append(d.environments, h); created.Parent != NoParent {
			d.environments[created.Parent].children = append(d.environments[created.Parent].children, h)
		}
	}
	for _, change := range state.Changes {
		h := d.environments[change.Env]
		if earlier, found := h.current[change.Name]; found {
			h.entries[earlier].overwritten = true
		}
		h.current[change.Name] = len(h.entries)
		h.entries = append(h.entries, entry{text: svg.Clean(svg.Clip(change.Name+" ↦ "+change.Value.String(), widest)), step: state.Step})
	}
	if state.Error != "" {
		d.failure = svg.Clean(svg.Clip(fmt.Sprintf("step %d failed: %s", state.Step, state.Error), 2*widest))
	}
}

func (h *history) title() string { return svg.Clean(fmt.Sprintf("e%d  %s", h.Number, h.Name)) }

func (d *Diagram) roots() (roots []*history) {
	for _, h := range d.environments {
		if h.Parent == NoParent {
			roots = append(roots, h)
		}
	}
	return roots
}

// Text marks a binding with the step that made it, and writes one that was overwritten as ~~x ↦ 1~~.
func (d *Diagram) Text() string {
	var out strings.Builder
	for _, root := range d.roots() {
		root.write(&out, "", "")
	}
	if d.failure != "" {
		fmt.Fprintln(&out, d.failure)
	}
	return out.String()
}

func (h *history) write(out *strings.Builder, branch, indent string) {
	fmt.Fprintln(out, branch+h.title())
	stem := "    "
	if len(h.children) > 0 {
		stem = "│   "
	}
	for _, e := range h.entries {
		if e.overwritten {
			e.text = "~~" + e.text + "~~"
		}
		fmt.Fprintf(out, "%s%s%s  (step %d)\n", indent, stem, e.text, e.step)
	}
	for i, child := range h.children {
		if i < len(h.children)-1 {
			child.write(out, indent+"├── ", indent+"│   ")
		} else {
			child.write(out, indent+"└── ", indent+"    ")
		}
	}
}

// The measures of the drawing.
const (
	margin      = 16
	lineHeight  = 22
	titleHeight = 26
	treeIndent  = 36
	stepWidth   = 44
)

// SVG draws the diagram. An environment has its number in data-env, and a binding its step in data-step.
func (d *Diagram) SVG() string {
	boxWidth := 0
	for _, h := range d.environments {
		boxWidth = max(boxWidth, svg.Width(h.title()))
		for _, e := range h.entries {
			boxWidth = max(boxWidth, svg.Width(e.text)+stepWidth+8)
		}
	}
	c := canvas{boxWidth: boxWidth + 20, y: margin}
	for _, root := range d.roots() {
		c.environment(root, margin)
	}
	if d.failure != "" {
		fmt.Fprintf(&c, `<text x="%d" y="%d" fill="#cf222e">%s</text>`+"\n", margin, c.y+12, svg.Escape(d.failure))
		c.y, c.width = c.y+lineHeight+margin, max(c.width, margin+svg.Width(d.failure))
	}
	var out strings.Builder
	svg.Open(&out, "Execution diagram", c.width+margin, c.y)
	return out.String() + c.String() + "</svg>\n"
}

type canvas struct {
	strings.Builder
	boxWidth, width, y int
}

func (c *canvas) environment(h *history, x int) {
	const gray, blue = "#57606a", "#0969da"
	top, height := c.y, titleHeight+len(h.entries)*lineHeight+6
	fmt.Fprintf(c, `<g data-env="%d"><rect x="%d" y="%d" width="%d" height="%d" rx="6" fill="#f6f8fa" stroke="#8c959f"/>`, h.Number, x, top, c.boxWidth, height)
	fmt.Fprintf(c, `<text x="%d" y="%d" font-weight="bold" xml:space="preserve">%s</text>`+"\n", x+10, top+18, svg.Escape(h.title()))
	for i, e := range h.entries {
		y, look := top+titleHeight+i*lineHeight, ""
		if e.overwritten {
			look = ` fill="` + gray + `" text-decoration="line-through"`
		}
		width := max(18, 6+svg.Width(fmt.Sprint(e.step)))
		middle := x + c.boxWidth - 6 - stepWidth/2
		fmt.Fprintf(c, `<g data-step="%d"><text x="%d" y="%d" xml:space="preserve"%s>%s</text>`, e.step, x+10, y+15, look, svg.Escape(e.text))
		fmt.Fprintf(c, `<rect x="%d" y="%d" width="%d" height="18" rx="9" fill="white" stroke="%s"/>`, middle-width/2, y+2, width, blue)
		fmt.Fprintf(c, `<text x="%d" y="%d" text-anchor="middle" font-size="11" fill="%s">%d</text></g>`+"\n", middle, y+15, blue, e.step)
	}
	c.WriteString("</g>\n")
	c.y, c.width = top+height+margin, max(c.width, x+c.boxWidth)
	for _, child := range h.children {
		fmt.Fprintf(c, `<path d="M%d %dH%dV%d" fill="none" stroke="%s" stroke-width="1.5"/>`, x+treeIndent, c.y+titleHeight/2, x+treeIndent/2, top+height+4, gray)
		c.environment(child, x+treeIndent)
	}
	if len(h.children) > 0 {
		svg.Arrowhead(&c.Builder, x+treeIndent/2, top+height, 0, -1, gray)
	}
}
