// Command dist builds the release: for each platform an archive and a VS Code
// package, and their checksums. It runs in the repository's root.
package main

import (
	"crypto/sha256"
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
)

const (
	extensionFolder = "editors/vscode"
	noticesName     = "THIRD_PARTY_NOTICES.txt"
)

type platform struct{ os, arch string }

var platforms = []platform{
	{"linux", "amd64"}, {"linux", "arm64"},
	{"darwin", "amd64"}, {"darwin", "arm64"},
	{"windows", "amd64"}, {"windows", "arm64"},
}

func (p platform) String() string { return p.os + "-" + p.arch }

// vscodeTarget is VS Code's name for the platform.
func (p platform) vscodeTarget() string {
	return strings.NewReplacer("windows", "win32", "amd64", "x64").Replace(p.String())
}

func (p platform) binary() string {
	if p.os == "windows" {
		return "bin/notional.exe"
	}
	return "bin/notional"
}

// release holds what the packages of every platform share.
type release struct {
	version, output, scratch string
	archive, extension       bundle
	extensionNotices         string
}

func main() {
	hostOnly := flag.Bool("host", false, "build for this platform alone")
	output := flag.String("output", "dist", "the `folder` to fill")
	flag.Parse()
	if err := build(*output, *hostOnly); err != nil {
		fmt.Fprintln(os.Stderr, "dist:", err)
		os.Exit(1)
	}
}

func build(output string, hostOnly bool) error {
	scratch, err := os.MkdirTemp("", "notional-dist-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	r := release{scratch: scratch, archive: bundle{}, extension: bundle{}}
	if r.output, err = filepath.Abs(output); err != nil {
		return err
	}
	if err := os.MkdirAll(r.output, 0o755); err != nil {
		return err
	}
	host := platform{runtime.GOOS, runtime.GOARCH}
	if err := r.gather(host); err != nil {
		return err
	}
	chosen := platforms
	if hostOnly {
		chosen = []platform{host}
	}
	var made []string
	for _, p := range chosen {
		names, err := r.pack(p)
		if err != nil {
			return fmt.Errorf("%s: %w", p, err)
		}
		fmt.Println(strings.Join(names, "\n"))
		made = append(made, names...)
	}
	return r.writeChecksums(made)
}

// gather reads what is the same on every platform. The extension's manifest holds the one version number.
func (r *release) gather(host platform) error {
	var manifest struct {
		Version string
		Files   []string
	}
	if err := readJSON(extensionFolder+"/package.json", &manifest); err != nil {
		return err
	}
	r.version = manifest.Version

	if _, err := run(exec.Command("npm", "run", "build", "--workspace", extensionFolder)); err != nil {
		return err
	}
	var err error
	if r.extensionNotices, err = nodeNotices(extensionFolder + "/dist/inputs.json"); err != nil {
		return err
	}
	if err := r.extension.addFiles(extensionFolder, append(manifest.Files, "package.json")...); err != nil {
		return err
	}
	if err := r.extension.addFiles(".", "examples"); err != nil {
		return err
	}

	if err := r.archive.addFiles(".", "README.md", "docs", "examples", "editors/nvim"); err != nil {
		return err
	}
	binary, err := r.compile(host)
	if err != nil {
		return err
	}
	for shell, name := range map[string]string{
		"bash": "notional.bash", "fish": "notional.fish", "powershell": "notional.ps1", "zsh": "_notional",
	} {
		if r.archive["completions/"+name], err = run(exec.Command(binary, "completion", shell)); err != nil {
			return err
		}
	}
	return nil
}

func (r *release) compile(p platform) (string, error) {
	path := filepath.Join(r.scratch, p.String(), p.binary())
	command := exec.Command("go", "build", "-trimpath", "-ldflags", "-s -w -X main.version="+r.version, "-o", path, "./cmd/notional")
	command.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+p.os, "GOARCH="+p.arch)
	_, err := run(command)
	return path, err
}

// pack writes a platform's archive and VS Code package, and returns their names.
func (r *release) pack(p platform) ([]string, error) {
	path, err := r.compile(p)
	if err != nil {
		return nil, err
	}
	binary, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	notices, err := goNotices(path)
	if err != nil {
		return nil, err
	}
	stem := fmt.Sprintf("notional-%s-%s", r.version, p)
	archiveName, write := stem+".tar.gz", bundle.writeTarball
	if p.os == "windows" {
		archiveName, write = stem+".zip", bundle.writeZip
	}

	r.archive[p.binary()], r.extension[p.binary()] = binary, binary
	defer delete(r.archive, p.binary())
	defer delete(r.extension, p.binary())
	r.archive[noticesName] = []byte(noticesHeading + notices)
	r.extension[noticesName] = []byte(noticesHeading + notices + r.extensionNotices)

	if err := write(r.archive, filepath.Join(r.output, archiveName), stem); err != nil {
		return nil, err
	}
	vsce := exec.Command("vsce", "package", "--no-dependencies", "--allow-missing-repository", "--skip-license",
		"--target", p.vscodeTarget(), "--out", filepath.Join(r.output, stem+".vsix"))
	vsce.Dir = filepath.Join(r.scratch, p.vscodeTarget()+"-extension")
	if err := r.extension.writeFolder(vsce.Dir); err != nil {
		return nil, err
	}
	_, err = run(vsce)
	return []string{archiveName, stem + ".vsix"}, err
}

func (r *release) writeChecksums(names []string) error {
	var sums []byte
	for _, name := range slices.Sorted(slices.Values(names)) {
		data, err := os.ReadFile(filepath.Join(r.output, name))
		if err != nil {
			return err
		}
		sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(data), name)
	}
	return os.WriteFile(filepath.Join(r.output, "SHA256SUMS"), sums, 0o644)
}

func run(command *exec.Cmd) ([]byte, error) {
	var complaints strings.Builder
	command.Stderr = &complaints
	printed, err := command.Output()
	if err != nil {
		return nil, fmt.Errorf("%s: %w\n%s%s", strings.Join(command.Args, " "), err, printed, &complaints)
	}
	return printed, nil
}

func readJSON(path string, into any) error {
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	return json.Unmarshal(data, into)
}
