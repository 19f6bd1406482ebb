package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// bundle is the contents of a package, by slash-separated path.
type bundle map[string][]byte

// A fixed date makes an archive a function of its contents.
var archiveDate = time.Date(2000, time.January, 1, 0, 0, 0, 0, time.UTC)

// addFiles adds those of the named files and folders of root that exist.
func (b bundle) addFiles(root string, names ...string) error {
	files := os.DirFS(root)
	for _, name := range names {
		err := fs.WalkDir(files, name, func(path string, entry fs.DirEntry, err error) error {
			switch {
			case err != nil:
			case !entry.IsDir():
				b[path], err = fs.ReadFile(files, path)
			case entry.Name() == "__pycache__":
				err = fs.SkipDir
			}
			return err
		})
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return nil
}

func modeOf(path string) fs.FileMode {
	if strings.HasPrefix(path, "bin/") {
		return 0o755
	}
	return 0o644
}

func (b bundle) writeFolder(folder string) error {
	for path, data := range b {
		file := filepath.Join(folder, path)
		if err := os.MkdirAll(filepath.Dir(file), 0o755); err != nil {
			return err
		}
		if err := os.WriteFile(file, data, modeOf(path)); err != nil {
			return err
		}
	}
	return nil
}

func (b bundle) writeTarball(file, topFolder string) error {
	var packed bytes.Buffer
	compressor := gzip.NewWriter(&packed)
	archive := tar.NewWriter(compressor)
	for _, path := range slices.Sorted(maps.Keys(b)) {
		header := tar.Header{Name: topFolder + "/" + path, Size: int64(len(b[path])), Mode: int64(modeOf(path)), ModTime: archiveDate}
		if err := archive.WriteHeader(&header); err != nil {
			return err
		}
		if _, err := archive.Write(b[path]); err != nil {
			return err
		}
	}
	if err := errors.Join(archive.Close(), compressor.Close()); err != nil {
		return err
	}
	return os.WriteFile(file, packed.Bytes(), 0o644)
}

func (b bundle) writeZip(file, topFolder string) error {
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for _, path := range slices.Sorted(maps.Keys(b)) {
		header := zip.FileHeader{Name: topFolder + "/" + path, Method: zip.Deflate, Modified: archiveDate}
		header.SetMode(modeOf(path))
		entry, err := archive.CreateHeader(&header)
		if err != nil {
			return err
		}
		if _, err := entry.Write(b[path]); err != nil {
			return err
		}
	}
	if err := archive.Close(); err != nil {
		return err
	}
	return os.WriteFile(file, packed.Bytes(), 0o644)
}
