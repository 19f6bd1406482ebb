package cfg

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"notional/analysis"
	"notional/internal/svg"
)

// The drawing keeps the program's own order, one box to a line. An edge to the next box goes straight down.
// The others run in lanes: jumps on the left; call, ret and err on the right. Edges of one kind and target share a lane.
const (
	mostDrawn = 20_000 // edges
	boxHeight = 28
	rowHeight = 46
	laneWidth = 12
	margin    = 16
	legendTop = 44
)

// bundle is the edges of one kind to one location.
type bundle struct {
	kind      analysis.TransferKind
	to        int
	from      []int
	low, high int // rows
	lane      int
}

func (b *bundle) onRight() bool { return b.kind.Rank() >= analysis.CallTransfer.Rank() }

type drawing struct {
	strings.Builder
	rows        map[int]int // by line
	left, right int         // of the boxes
}

// SVG draws the graph. A box has its line in data-line, and an edge has data-from, data-to and data-kind.
func (g *Graph) SVG() (string, error) {
	edges, locations := g.Summary().Edges, g.locations()
	if len(edges) > mostDrawn {
		return "", fmt.Errorf("the graph has %d edges, and at most %d are drawn: use the format dot or json", len(edges), mostDrawn)
	}
	d, width := &drawing{rows: map[int]int{}}, 0
	numberWidth := svg.Width(fmt.Sprint(g.End, "  "))
	for row, location := range locations {
		d.rows[location.Line], width = row, max(width, svg.Width(g.source(location.Line)))
	}
	straight, bundles := d.sort(edges)
	lanes := assignLanes(bundles, len(locations))
	d.left = margin + (lanes[false]+2)*laneWidth
	d.right = d.left + max(width+numberWidth+16, 160)
	svg.Open(&d.Builder, "Control flow graph", max(d.right+(lanes[true]+2)*laneWidth+margin, 440), legendTop+len(locations)*rowHeight)
	d.legend()
	for _, location := range locations {
		top := d.top(location.Line)
		fmt.Fprintf(d, `<g data-line="%d"><rect x="%d" y="%d" width="%d" height="%d" rx="5" fill="#f6f8fa" stroke="#8c959f"/>`,
			location.Line, d.left, top, d.right-d.left, boxHeight)
		fmt.Fprintf(d, `<text x="%d" y="%d" fill="#57606a">%d</text><text x="%d" y="%[2]d" xml:space="preserve">%[5]s</text></g>`+"\n",
			d.left+8, top+18, location.Line, d.left+8+numberWidth, svg.Escape(g.source(location.Line)))
	}
	for _, edge := range straight {
		x, top := d.left+24+edge.Kind.Rank()*20, d.top(edge.To)
		d.edge(edge, fmt.Sprintf("M%d %dV%d", x, top-rowHeight+boxHeight, top-4), x+6, top-5)
		svg.Arrowhead(&d.Builder, x, top, 0, 1, colorOf(edge.Kind))
	}
	for _, b := range bundles {
		d.bundle(b)
	}
	return d.String() + "</svg>\n", nil
}

func (d *drawing) top(line int) int { return legendTop + d.rows[line]*rowHeight }

func (d *drawing) sort(edges []Edge) (straight []Edge, bundles []*bundle) {
	byTarget := map[Edge]*bundle{}
	for _, edge := range edges {
		from, to, key := d.rows[edge.From], d.rows[edge.To], Edge{To: edge.To, Kind: edge.Kind}
		if to == from+1 && edge.Kind.Rank() < analysis.CallTransfer.Rank() {
			straight = append(straight, edge)
			continue
		}
		b := byTarget[key]
		if b == nil {
			b = &bundle{kind: edge.Kind, to: edge.To, low: to, high: to}
			byTarget[key], bundles = b, append(bundles, b)
		}
		b.from, b.low, b.high = append(b.from, edge.From), min(b.low, from), max(b.high, from)
	}
	return straight, bundles
}

// assignLanes puts short bundles nearest to the boxes, and counts the lanes by whether they are on the right.
func assignLanes(bundles []*bundle, rows int) map[bool]int {
	slices.SortStableFunc(bundles, func(a, b *bundle) int { return cmp.Compare(a.high-a.low, b.high-b.low) })
	used, lanes := map[bool][]int{false: make([]int, rows), true: make([]int, rows)}, map[bool]int{}
	for _, b := range bundles {
		passed := used[b.onRight()][b.low : b.high+1]
		b.lane = slices.Max(passed) + 1
		for i := range passed {
			passed[i] = b.lane
		}
		lanes[b.onRight()] = max(lanes[b.onRight()], b.lane)
	}
	return lanes
}

func (d *drawing) bundle(b *bundle) {
	side, outwards := d.left, -1
	if b.onRight() {
		side, outwards = d.right, 1
	}
	lane, shift := side+outwards*(b.lane+1)*laneWidth, b.kind.Rank()%3*4
	arrival := d.top(b.to) + 3 + shift
	for _, from := range b.from {
		departure := d.top(from) + 17 + shift
		d.edge(Edge{from, b.to, b.kind}, fmt.Sprintf("M%d %dH%dV%dH%d", side, departure, lane, arrival, side+outwards*4), side-12, departure+12)
	}
	svg.Arrowhead(&d.Builder, side, arrival, -outwards, 0, colorOf(b.kind))
}

// edge draws a path and, for a branch, its letter at x, y.
func (d *drawing) edge(edge Edge, path string, x, y int) {
	fmt.Fprintf(d, `<path data-from="%d" data-to="%d" data-kind="%s" d="%s" fill="none" %s><title>%[3]s: %[1]d → %[2]d</title></path>`+"\n",
		edge.From, edge.To, edge.Kind, path, stroke(edge.Kind))
	if edge.Kind == analysis.TrueTransfer || edge.Kind == analysis.FalseTransfer {
		fmt.Fprintf(d, `<text x="%d" y="%d" font-size="11" fill="%s">%s</text>`, x, y, colorOf(edge.Kind), strings.ToUpper(string(edge.Kind[:1])))
	}
}

func stroke(kind analysis.TransferKind) string {
	if kind == analysis.ErrTransfer {
		return `stroke="#e8a0a6" stroke-width="1"`
	}
	return `stroke="` + colorOf(kind) + `" stroke-width="1.5"`
}

func (d *drawing) legend() {
	x := margin
	for word := range strings.FieldsSeq("next true false call ret err") {
		kind := analysis.TransferKind(word)
		fmt.Fprintf(d, `<path d="M%d 20h18" %s/><text x="%d" y="24" fill="%s">%s</text>`+"\n", x, stroke(kind), x+22, colorOf(kind), kind)
		x += 38 + svg.Width(word)
	}
}
