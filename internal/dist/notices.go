package main

import (
	"debug/buildinfo"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

const noticesHeading = "This package holds code from the projects below, each under its own terms.\n"

var (
	noticeFile  = regexp.MustCompile(`(?i)^(licen[cs]e|copying|notice|patents|thirdpartynotices)([.-].*)?$`)
	nodePackage = regexp.MustCompile(`^.*node_modules/(@[^/]+/)?[^/]+`)
)

// goNotices gives the terms of Go and of each module linked into a binary.
func goNotices(binary string) (string, error) {
	info, err := buildinfo.ReadFile(binary)
	if err != nil {
		return "", err
	}
	root, err := run(exec.Command("go", "env", "GOROOT"))
	if err != nil {
		return "", err
	}
	goroot := strings.TrimSpace(string(root))
	if _, err := os.Stat(filepath.Join(goroot, "LICENSE")); err != nil {
		goroot = filepath.Dir(goroot) // where Homebrew keeps it
	}
	folders := map[string]string{"Go " + strings.TrimPrefix(info.GoVersion, "go"): goroot}

	list := exec.Command("go", "list", "-m", "-f", "{{.Path}} {{.Version}}\t{{.Dir}}")
	for _, module := range info.Deps {
		list.Args = append(list.Args, module.Path)
	}
	listed, err := run(list)
	if err != nil {
		return "", err
	}
	for line := range strings.Lines(string(listed)) {
		title, folder, _ := strings.Cut(strings.TrimSpace(line), "\t")
		folders[title] = folder
	}
	return notices(folders)
}

// nodeNotices gives the terms of each package that esbuild reports having bundled.
func nodeNotices(metafile string) (string, error) {
	var bundled struct{ Inputs map[string]struct{} }
	if err := readJSON(metafile, &bundled); err != nil {
		return "", err
	}
	folders := map[string]string{}
	for input := range bundled.Inputs {
		if folder := nodePackage.FindString(input); folder != "" {
			folder = filepath.Join(extensionFolder, folder)
			var manifest struct{ Name, Version string }
			if err := readJSON(filepath.Join(folder, "package.json"), &manifest); err != nil {
				return "", err
			}
			folders[manifest.Name+" "+manifest.Version] = folder
		}
	}
	return notices(folders)
}

// notices joins the licence files of some folders under their titles. Code without one is not shipped.
func notices(folders map[string]string) (string, error) {
	var text strings.Builder
	for _, title := range slices.Sorted(maps.Keys(folders)) {
		entries, err := os.ReadDir(folders[title])
		if err != nil {
			return "", err
		}
		entries = slices.DeleteFunc(entries, func(entry os.DirEntry) bool {
			return entry.IsDir() || !noticeFile.MatchString(entry.Name())
		})
		if len(entries) == 0 {
			return "", fmt.Errorf("%s has no licence file in %s", title, folders[title])
		}
		fmt.Fprintf(&text, "\n%s\n%s\n", title, strings.Repeat("=", len(title)))
		for _, entry := range entries {
			terms, err := os.ReadFile(filepath.Join(folders[title], entry.Name()))
			if err != nil {
				return "", err
			}
			fmt.Fprintf(&text, "\n%s\n", strings.TrimSpace(string(terms)))
		}
	}
	return text.String(), nil
}
