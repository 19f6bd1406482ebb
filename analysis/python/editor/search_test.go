package editor

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"
)

// forgetful gives another analysis of a file once it has been forgotten.
type forgetful struct {
	workspace
	forgotten map[string]bool
}

func (w forgetful) Forget(path string) {
	w.workspace[path], w.forgotten[path] = analyze(path, w.workspace[path].source.Text), true
}

func TestALongSearchLetsGoOfFilesAndMissesNone(t *testing.T) {
	const users = 10
	home, files := alone("from relay import shared\nshared()\n")
	add := func(name, text string) {
		path := filepath.FromSlash("/project/" + name + ".py")
		files[path] = analyze(path, text)
	}
	add("tools", "def shared(): pass\n")
	add("relay", "from tools import shared\n")
	add("stranger", "shared = 1\n")
	for i := range users {
		add(fmt.Sprint("user", i), "from relay import shared\nshared()\n"+strings.Repeat("#", 100<<10))
	}
	w := forgetful{files, map[string]bool{}}
	found := home.Occurrences(w, int32(strings.Index(home.source.Text, "shared()")))
	if want := 1 + 1 + 2*(users+1); len(found) != want {
		t.Errorf("got %d occurrences, want %d", len(found), want)
	}
	if len(w.forgotten) != users+1 {
		t.Errorf("all but the three files that lead to the definition should be forgotten: %v", w.forgotten)
	}
}
