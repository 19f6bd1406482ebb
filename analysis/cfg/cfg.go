// Package cfg writes any language's control flow graph as a table, JSON, DOT or SVG.
package cfg

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"notional/analysis"
	"notional/internal/svg"
)

// Graph is a program's control flow graph, with the analysis that it came from.
type Graph struct {
	*analysis.ControlGraph
	result *analysis.Result
}

// Of asks a result that has no syntax errors for its graph.
func Of(result *analysis.Result) (*Graph, error) {
	grapher, ok := result.Details.(analysis.Grapher)
	if !ok {
		return nil, errors.New("this language has no control flow graph")
	}
	graph, err := grapher.ControlGraph()
	if err != nil {
		return nil, err
	}
	return &Graph{graph, result}, nil
}

// Summary is the graph as it is written in JSON.
type Summary struct {
	End   int    `json:"end"`
	Edges []Edge `json:"edges"`
}

// Edge is a transfer without its subscript.
type Edge struct {
	From int                   `json:"from"`
	To   int                   `json:"to"`
	Kind analysis.TransferKind `json:"kind"`
}

// Summary has each edge once.
func (g *Graph) Summary() Summary {
	summary, seen := Summary{g.End, []Edge{}}, map[Edge]bool{}
	for _, transfer := range g.Transfers {
		if edge := (Edge{transfer.From, transfer.To, transfer.Kind}); !seen[edge] {
			seen[edge], summary.Edges = true, append(summary.Edges, edge)
		}
	}
	return summary
}

// locations are the statements and the end.
func (g *Graph) locations() []analysis.Statement {
	return append(slices.Clip(g.Statements), analysis.Statement{Line: g.End, Kind: "end"})
}

// source is a line as it is shown, with its indentation.
func (g *Graph) source(line int) string {
	const widest = 60
	if line == g.End {
		return "end"
	}
	return svg.Clean(svg.Clip(strings.TrimRight(strings.ReplaceAll(g.result.File.LineText(line), "\t", "    "), " "), widest))
}

// column is a control transfer function.
type column struct {
	kind  analysis.TransferKind
	index int
}

func (c column) String() string {
	if c.index == 0 {
		return string(c.kind)
	}
	return fmt.Sprint(c.kind, "_", c.index)
}

// Table shows the lexical blocks, the structural abstraction and the control transfer functions.
func (g *Graph) Table() string {
	var out strings.Builder
	rows := [][]string{{"block", "lines", "decvars", "free", "global", "nonlocal"}}
	for _, block := range g.result.Blocks() {
		lines := fmt.Sprint(block.Line, "-", min(block.EndLine, max(g.End-1, 1)))
		rows = append(rows, []string{block.Name, lines, cell(block.Declared), cell(block.Free), cell(block.Globals), cell(block.Nonlocals)})
	}
	writeRows(&out, "Lexical blocks", rows)

	rows = [][]string{{"loc", "kind", "source"}}
	for _, statement := range g.Statements {
		rows = append(rows, []string{strconv.Itoa(statement.Line), statement.Kind, g.source(statement.Line)})
	}
	writeRows(&out, "\nStructural abstraction", append(rows, []string{strconv.Itoa(g.End), "end"}))

	columns, cells := g.functions()
	rows = [][]string{{"loc"}}
	for _, column := range columns {
		rows[0] = append(rows[0], column.String())
	}
	for _, location := range g.locations() {
		row := []string{strconv.Itoa(location.Line)}
		for _, column := range columns {
			row = append(row, cell(cells[column][location.Line]))
		}
		rows = append(rows, row)
	}
	writeRows(&out, "\nControl transfer functions", rows)
	return out.String()
}

func cell(words []string) string { return cmp.Or(strings.Join(words, ","), "-") }

// writeRows aligns columns. A very wide cell pushes only its own row to the right.
func writeRows(out *strings.Builder, title string, rows [][]string) {
	const widest = 32
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for i, text := range row {
			if width := utf8.RuneCountInString(text); width <= widest {
				widths[i] = max(widths[i], width)
			}
		}
	}
	fmt.Fprintln(out, title)
	for _, row := range rows {
		for i, text := range row[:len(row)-1] {
			fmt.Fprintf(out, "%-*s  ", widths[i], text)
		}
		fmt.Fprintln(out, row[len(row)-1])
	}
}

// functions gives each call_d and ret_c a column if they are few, and otherwise puts the subscript in the cell.
func (g *Graph) functions() ([]column, map[column]map[int][]string) {
	const mostSubscripts = 12
	subscripted := map[column]bool{}
	for _, transfer := range g.Transfers {
		if transfer.Index != 0 {
			subscripted[column{transfer.Kind, transfer.Index}] = true
		}
	}
	cells := map[column]map[int][]string{{kind: analysis.NextTransfer}: {}, {kind: analysis.ErrTransfer}: {}}
	for _, transfer := range g.Transfers {
		key, text := column{transfer.Kind, transfer.Index}, strconv.Itoa(transfer.To)
		if key.index != 0 && len(subscripted) > mostSubscripts {
			key.index, text = 0, fmt.Sprint(key.index, "→", text)
		}
		if cells[key] == nil {
			cells[key] = map[int][]string{}
		}
		cells[key][transfer.From] = append(cells[key][transfer.From], text)
	}
	return slices.SortedFunc(maps.Keys(cells), func(a, b column) int { return cmp.Or(a.kind.Rank()-b.kind.Rank(), a.index-b.index) }), cells
}

func colorOf(kind analysis.TransferKind) string {
	return [...]string{"#57606a", "#1a7f37", "#bc4c00", "#0969da", "#8250df", "#cf222e"}[kind.Rank()]
}

// DOT is the graph for Graphviz.
func (g *Graph) DOT() string {
	var out strings.Builder
	out.WriteString("digraph cfg {\n  node [shape=box, fontname=monospace];\n")
	escape := strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;")
	for _, location := range g.locations() {
		fmt.Fprintf(&out, "  %d [label=\"%[1]d: %s\"];\n", location.Line, escape.Replace(strings.TrimSpace(g.source(location.Line))))
	}
	for _, transfer := range g.Transfers {
		style := ""
		if transfer.Kind == analysis.ErrTransfer {
			style = ", style=dashed"
		}
		fmt.Fprintf(&out, "  %d -> %d [label=\"%s\", color=\"%s\", fontcolor=\"%[4]s\"%s];\n",
			transfer.From, transfer.To, column{transfer.Kind, transfer.Index}, colorOf(transfer.Kind), style)
	}
	return out.String() + "}\n"
}
