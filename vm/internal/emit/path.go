package emit

import (
	"path/filepath"

	"notional/analysis/source"
	"notional/vm"
)

// WithAbsolutePath gives a file the path that its code should carry, which stays right when the program changes folder.
func WithAbsolutePath(host vm.Host, file *source.File) *source.File {
	if filepath.IsAbs(file.Path) {
		return file
	}
	moved := *file
	moved.Path = filepath.Join(host.File(vm.FileRequest{Operation: vm.WorkingFolder}).Data, file.Path)
	return &moved
}
