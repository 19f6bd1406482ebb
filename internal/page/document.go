// Package page feeds and serves the machine page, whose sources are in editors/view.
//
// A live page long-polls a Follower for pictures and sends Queries that move the
// session. A saved page holds a recording of the same pictures.
package page

import (
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"

	sources "notional/editors/view"
)

// Host says how a page gets its pictures.
type Host string

// The hosts.
const (
	Webview Host = "webview" // by messages to the editor that shows it
	Browser Host = "browser" // from the address that it came from
	saved   Host = "saved"
)

// Document is the whole page for a live host.
func Document(host Host) string { return document(host, "") }

// document allows only its own script and style. The recording is base64, so no text of the user's is ever markup.
func document(host Host, recording string) string {
	script, style := bundle("main.js", new([]string)), ""
	sheets, _ := fs.Glob(sources.Sources, "src/*.css")
	for _, sheet := range sheets {
		style += read(path.Base(sheet))
	}
	policy := fmt.Sprintf("default-src 'none'; script-src %s; style-src %s; img-src data:; base-uri 'none'; form-action 'none'", digest(script), digest(style))
	if host == Browser {
		policy += "; connect-src 'self'"
	}
	return strings.NewReplacer("{policy}", policy, "{style}", style, "{script}", script, "{host}", string(host), "{recording}", recording).Replace(read("page.html"))
}

// read gives the line ends that a browser would hash, whatever a checkout made of them.
func read(name string) string {
	text, err := sources.Sources.ReadFile("src/" + name)
	if err != nil {
		panic(err) // the names are fixed when the binary is built
	}
	return strings.ReplaceAll(string(text), "\r\n", "\n")
}

// bundle joins a module and those that it imports into one script. Each import
// must take one line, and no two modules may declare the same name.
func bundle(name string, joined *[]string) string {
	if slices.Contains(*joined, name) {
		return ""
	}
	*joined = append(*joined, name)
	var script strings.Builder
	for line := range strings.Lines(read(name)) {
		if _, module, found := strings.Cut(line, " from './"); found && strings.HasPrefix(line, "import ") {
			script.WriteString(bundle(strings.TrimSuffix(module, "';\n"), joined))
		} else {
			script.WriteString(strings.TrimPrefix(line, "export "))
		}
	}
	return script.String()
}

func digest(text string) string {
	sum := sha256.Sum256([]byte(text))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}
