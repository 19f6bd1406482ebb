package editor

import (
	"path/filepath"
	"slices"
	"strings"

	"notional/analysis/python/catalog"
	"notional/analysis/python/syntax"
)

const packageFile = "__init__.py"

// preloaded are the modules that Python has before it looks in any folder.
var preloaded = []string{"abc", "builtins", "io", "itertools", "os", "sys", "time"}

type moduleRequest struct {
	folder, name string
	level        int
}

// module finds what `import name` means in a file, after level leading dots.
func (q *query) module(f *File, name string, level int) value {
	folder := filepath.Dir(f.source.Path)
	return remember(q, q.modules, moduleRequest{folder, name, level}, func() value {
		if dot := strings.LastIndexByte(name, '.'); dot >= 0 {
			return q.submodule(q.module(f, name[:dot], level), name[dot+1:])
		}
		if level == 0 {
			return q.topModule(folder, name)
		}
		for range level - 1 {
			folder = filepath.Dir(folder)
		}
		around := value{kind: moduleValue, file: q.open(filepath.Join(folder, packageFile)), folder: folder}
		if name == "" {
			return around
		}
		return q.submodule(around, name)
	})
}

func (q *query) sourceOf(f *File, from *syntax.ImportFrom) value {
	return q.module(f, from.Module.Name, from.Level)
}

// topModule cannot know which file will be run, so it tries the likeliest folders first.
func (q *query) topModule(folder, name string) value {
	library := value{kind: libraryModule, owner: name}
	if slices.Contains(preloaded, name) {
		return library
	}
	outside := folder
	for outside != filepath.Dir(outside) && q.open(filepath.Join(outside, packageFile)) != nil {
		outside = filepath.Dir(outside)
	}
	if found := q.moduleIn(outside, name); found.file != nil {
		return found
	}
	if catalog.IsStandardModule(name) {
		return library
	}
	var namespace value
	for _, candidate := range q.searchPath(folder) {
		found := q.moduleIn(candidate, name)
		if found.file != nil {
			return found
		}
		if namespace.kind == unknown {
			namespace = found
		}
	}
	if namespace.kind == unknown {
		return value{kind: foreign}
	}
	return namespace
}

// searchPath is folder, those above it within the workspace, and the workspace's own.
func (q *query) searchPath(folder string) []string {
	folders := []string{folder}
	for _, root := range q.workspace.Roots() {
		for above := filepath.Dir(folder); strings.HasPrefix(above, root+string(filepath.Separator)) && above != filepath.Dir(above); above = filepath.Dir(above) {
			folders = append(folders, above)
		}
		folders = append(folders, root, filepath.Join(root, "src"))
	}
	return folders
}

func (q *query) moduleIn(folder, name string) value {
	path := filepath.Join(folder, name)
	if f := q.open(filepath.Join(path, packageFile)); f != nil {
		return value{kind: moduleValue, file: f, folder: path}
	}
	if f := q.open(path + ".py"); f != nil {
		return value{kind: moduleValue, file: f}
	}
	if len(q.pathsUnder(path)) > 0 {
		return value{kind: moduleValue, folder: path}
	}
	return value{}
}

func (q *query) pathsUnder(folder string) []string {
	paths := q.paths()
	first, _ := slices.BinarySearch(paths, folder+string(filepath.Separator))
	end, _ := slices.BinarySearch(paths, folder+string(filepath.Separator+1))
	return paths[first:end]
}

// modulesIn names the modules and packages directly in a folder.
func (q *query) modulesIn(folder string) []string {
	var names []string
	for _, path := range q.pathsUnder(folder) {
		first, _, _ := strings.Cut(path[len(folder)+1:], string(filepath.Separator))
		if name := strings.TrimSuffix(first, ".py"); path != q.home.source.Path && !isSpecial(name) && words().FindString(name) == name {
			names = append(names, name)
		}
	}
	return slices.Compact(names)
}

func (q *query) submodule(parent value, name string) value {
	switch {
	case parent.kind == libraryModule:
		return value{kind: libraryModule, owner: parent.owner + "." + name}
	case parent.kind == foreign:
		return parent
	case parent.folder == "":
		return value{}
	}
	return q.moduleIn(parent.folder, name)
}

func moduleOf(f *File) value {
	if filepath.Base(f.source.Path) == packageFile {
		return value{kind: moduleValue, file: f, folder: filepath.Dir(f.source.Path)}
	}
	return value{kind: moduleValue, file: f}
}

func moduleName(module value) string {
	if module.folder != "" {
		return filepath.Base(module.folder)
	}
	return strings.TrimSuffix(filepath.Base(module.file.source.Path), ".py")
}

func (q *query) moduleMember(module value, name string) target {
	if f := module.file; f != nil {
		if use := f.Resolution.Root.Lookup(name); use != nil && f.isDefined(use.Variable) {
			return target{file: f, variable: use.Variable}
		}
		if starred := q.starImported(f, name); starred.exists() {
			return starred
		}
	}
	return target{value: q.submodule(module, name)}
}

type starRequest struct {
	file *File
	name string
}

// starImported is what a file's `from … import *` statements bind a name to.
func (q *query) starImported(f *File, name string) target {
	if len(f.index().stars) == 0 {
		return target{}
	}
	return remember(q, q.starred, starRequest{f, name}, func() target {
		for _, from := range slices.Backward(f.index().stars) {
			module := q.sourceOf(f, from)
			if !exports(module, name) {
				continue
			}
			if found := q.member(module, name); found.exists() && found.value.kind != foreign {
				return found
			}
		}
		return target{}
	})
}

// exports reports whether `import *` takes this name from a module that has it.
func exports(module value, name string) bool {
	if module.file != nil && module.file.index().exports != nil {
		return module.file.index().exports[name]
	}
	return !strings.HasPrefix(name, "_")
}

// imported is what one name of an import statement brings in.
func (q *query) imported(f *File, alias *syntax.Alias, from *syntax.ImportFrom) target {
	name := alias.Name.Name
	if from == nil {
		if alias.As.Name == "" {
			name, _, _ = strings.Cut(name, ".")
		}
		return target{value: q.module(f, name, 0)}
	}
	module := q.sourceOf(f, from)
	if module.file == f { // a package taking in its own module
		return target{value: q.submodule(module, name)}
	}
	return q.member(module, name)
}
