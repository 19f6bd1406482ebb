package main

import (
	"archive/zip"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// The other tests of the packages run where they are tarballs.
func TestZipHoldsEveryFileUnderOneFolder(t *testing.T) {
	contents := bundle{"bin/notional.exe": []byte("program"), "docs/tour.md": []byte("words")}
	file := filepath.Join(t.TempDir(), "release.zip")
	if err := contents.writeZip(file, "top"); err != nil {
		t.Fatal(err)
	}
	archive, err := zip.OpenReader(file)
	if err != nil {
		t.Fatal(err)
	}
	defer archive.Close()
	for path, want := range contents {
		if got, err := fs.ReadFile(archive, "top/"+path); err != nil || string(got) != string(want) {
			t.Errorf("%s holds %q, %v", path, got, err)
		}
	}
}

func TestCodeWithoutALicenceIsNotShipped(t *testing.T) {
	folders := map[string]string{"library v1": t.TempDir()}
	if _, err := notices(folders); err == nil || !strings.Contains(err.Error(), "library v1 has no licence") {
		t.Errorf("got error %v", err)
	}
	if err := os.WriteFile(filepath.Join(folders["library v1"], "License.txt"), []byte("The terms.\n"), 0o644); err != nil {
		t.Fatal(err)
	}
	if text, err := notices(folders); err != nil || text != "\nlibrary v1\n==========\n\nThe terms.\n" {
		t.Errorf("got %q, %v", text, err)
	}
}
