package editor

import (
	"slices"
	"strings"

	"notional/analysis"
	"notional/analysis/python/catalog"
	"notional/analysis/python/syntax"
)

// families groups the classes that have or use an attribute of one name.
// Two are in one family, and so share the attribute, if some class inherits from both.
type families struct {
	classes []value
	leader  map[value]value
}

func (fs *families) add(class value) {
	if class = class.as(classValue); fs.leader[class].kind == unknown {
		fs.classes, fs.leader[class] = append(fs.classes, class), class
	}
}

// of names the family of an object's class, and is unknown if it has none.
func (fs *families) of(object value) value {
	class := object.as(classValue)
	for fs.leader[class] != class && class.kind != unknown {
		above := fs.leader[class]
		if next := fs.leader[above]; next.kind != unknown {
			fs.leader[class] = next // keeps the way short
		}
		class = above
	}
	return class
}

func (fs *families) single() bool {
	return !slices.ContainsFunc(fs.classes, func(class value) bool { return fs.of(class) != fs.of(fs.classes[0]) })
}

// objectOf is the object whose attribute a site names.
func (q *query) objectOf(f *File, at *site) value {
	switch at.kind {
	case slotSite:
		return f.classOf(at.scope)
	case attributeSite:
		return q.infer(context{file: f}, at.subject)
	case keywordSite:
		if record := q.callable(q.infer(context{file: f}, at.subject)); record.kind == classValue {
			return record
		}
	}
	return value{kind: foreign}
}

func (q *query) families(name string, files []*File) *families {
	fs := &families{leader: map[value]value{}}
	for _, f := range files {
		for _, v := range f.index().variables[name] {
			if v.Owner.Kind == analysis.ClassScope && f.isDefined(v) {
				fs.add(f.classOf(v.Owner))
			}
		}
		for _, at := range f.index().named[name] {
			if object := q.objectOf(f, at); object.hasClass() {
				fs.add(object)
			}
		}
	}
	for _, f := range q.withHeirs(files, fs.classes) {
		for _, def := range f.index().classes {
			var first value
			for _, class := range q.lineage(value{file: f, node: def}) {
				switch family := fs.of(class); {
				case class.kind != classValue || family.kind == unknown:
				case first.kind == unknown:
					first = family
				default:
					fs.leader[family] = first
				}
			}
		}
	}
	return fs
}

// withHeirs adds the files that could join two of the classes by inheriting from both.
func (q *query) withHeirs(files []*File, classes []value) []*File {
	const mostClasses = 8 // beyond this, reading the workspace once for each costs too much
	if len(classes) < 2 || len(classes) > mostClasses {
		return files
	}
	files = slices.Clone(files)
	for _, class := range classes {
		for _, f := range q.mentioning(class.node.(*syntax.ClassDef).Name.Name, class.file) {
			if !slices.Contains(files, f) {
				files = append(files, f)
			}
		}
	}
	return files
}

var builtinTypes = []string{"str", "list", "tuple", "dict", "set", "int", "float", "complex", "range", "bytes", "bytearray"}

// unlistedAttributes are those of generators, exceptions and properties, which the catalog does not cover.
var unlistedAttributes = []string{"send", "throw", "close", "args", "errno", "strerror", "filename", "with_traceback", "add_note", "setter", "getter", "deleter"}

// outsiderHas reports whether an object from outside the workspace's classes could have this attribute in a file.
func (q *query) outsiderHas(f *File, name string) bool {
	x := f.index()
	has := func(owner string) bool { return libraryTarget(owner, name).exists() }
	if isSpecial(name) || slices.Contains(unlistedAttributes, name) || slices.ContainsFunc(builtinTypes, has) ||
		len(x.variables["open"]) > 0 && has("io.TextIOWrapper") {
		return true
	}
	if len(x.variables["namedtuple"])+len(x.named["namedtuple"]) > 0 &&
		slices.ContainsFunc(x.strings, func(literal *syntax.Constant) bool { return holdsWord(literal.Text, name) }) {
		return true
	}
	for _, at := range x.sites {
		if at.kind != moduleSite {
			continue
		}
		switch module := q.siteTarget(f, at).value; {
		case module.kind == moduleValue:
		case module.kind != libraryModule || catalog.Summary(module.owner) == "":
			return true
		case module.owner == "enum" && (name == "name" || name == "value"):
			return true
		case slices.ContainsFunc(catalog.Members(module.owner), func(e catalog.Entry) bool { return has(module.owner + "." + e.Name) }):
			return true
		}
	}
	return false
}

// attributeWithoutDefinition settles object.name where the object's class does
// not define the name, or is unknown but only one family could be meant.
func (q *query) attributeWithoutDefinition(f *File, at *site) target {
	object := q.objectOf(f, at)
	if !object.hasClass() && (object.kind != unknown || q.outsiderHas(f, at.name)) {
		return target{}
	}
	fs := q.families(at.name, q.mentioning(at.name, f))
	if object.kind == unknown && !fs.single() {
		return target{}
	}
	for _, class := range fs.classes {
		if t := q.member(class, at.name); t.file != nil && (object.kind == unknown || fs.of(class) == fs.of(object)) {
			return t
		}
	}
	if object.kind == unknown {
		return target{}
	}
	return target{file: object.file, class: object.node.(*syntax.ClassDef), name: at.name}
}

// attribute gathers an attribute of a class and of its family.
func (s *search) attribute(class value) {
	fs := s.families(s.name, s.files)
	fs.add(class)
	family, isRecord := fs.of(class), false
	for _, member := range fs.classes {
		if fs.of(member) != family {
			continue
		}
		s.classes = append(s.classes, member)
		if v := variableIn(member, s.name); v != nil {
			t := target{file: member.file, variable: v}
			s.addVariable(t, t)
			isRecord = isRecord || s.isRecord(member) && s.valueOf(t).kind != functionValue
		}
	}
	sole := fs.single()
	for _, f := range s.files {
		certain := sole && !s.outsiderHas(f, s.name)
		for _, at := range f.index().named[s.name] {
			switch object := s.objectOf(f, at); {
			case object.hasClass() && fs.of(object) == family || object.kind == unknown && certain:
				s.addSite(f, at)
			case object.kind == unknown:
				s.suspect(place{f, at.span}, "is an attribute of an object whose class is not certain; annotate that object with its class")
			case at.kind == keywordSite && isRecord && (strings.HasSuffix(lastName(at.subject), "replace") || s.mayReach(f, at, class)):
				s.suspect(place{f, at.span}, "is a keyword argument that may or may not mean this field")
			}
		}
		if isRecord && s.isSpreadInto(class, f) {
			s.suspectStrings(f, f.Module.Span, "may reach this field through **arguments", isExactly)
		}
	}
	s.suspectOutsideBases()
}

// indifferentBases neither define nor use the attributes that their heirs choose.
var indifferentBases = []string{"object", "abc.ABC", "typing.Generic", "typing.Protocol", "typing.NamedTuple"}

// suspectOutsideBases doubts an attribute that a base class from outside the workspace may know by its name.
func (s *search) suspectOutsideBases() {
	if len(s.mentions) == 0 || unmangled(s.name) != s.name {
		return
	}
	for _, class := range s.classes {
		for _, base := range s.lineage(class) {
			switch name := base.qualified(); {
			case base.kind == classValue:
			case base.kind != libraryMember:
				s.suspect(s.mentions[0].place, "may be used by a base class that is not in the workspace")
			case slices.Contains(indifferentBases, name), base.owner == "enum" && !strings.HasPrefix(s.name, "_"):
			case libraryTarget(name, s.name).exists(), slices.Contains(unlistedAttributes, s.name),
				base.owner != catalog.Builtins && catalog.Summary(name) == "":
				s.suspect(s.mentions[0].place, "may be used by the base class "+name)
			}
		}
	}
}
