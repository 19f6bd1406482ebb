package editor

import (
	"slices"

	"notional/analysis"
	"notional/analysis/python/catalog"
	"notional/analysis/python/syntax"
)

func (f *File) classOf(body *analysis.Scope) value {
	return value{kind: classValue, file: f, node: f.Resolution.NodeOf(body)}
}

// classAround is the class body in which a def stands directly, or nil.
func classAround(function *analysis.Scope) *analysis.Scope {
	around := function.Parent
	if around.Kind == analysis.AnnotationScope {
		around = around.Parent
	}
	if around.Kind != analysis.ClassScope {
		return nil
	}
	return around
}

// receiverOf finds the class whose method has v as its self, or as its cls.
func (f *File) receiverOf(v *analysis.Variable) (class *syntax.ClassDef, isClass bool) {
	if v == nil || !v.Parameter {
		return nil, false
	}
	def, isDef := f.Resolution.NodeOf(v.Owner).(*syntax.FunctionDef)
	around := classAround(v.Owner)
	if !isDef || around == nil || def.Params[0].Name.Span != v.References[0].Span ||
		def.Params[0].Kind > syntax.PositionalOrKeyword || isDecorated(def, "staticmethod") {
		return nil, false
	}
	isClass = isDecorated(def, "classmethod") || slices.Contains([]string{"__new__", "__init_subclass__", "__class_getitem__"}, def.Name.Name)
	return f.Resolution.NodeOf(around).(*syntax.ClassDef), isClass
}

// longestLineage bounds the cost of a class; what lies beyond counts as an unknown base.
const longestLineage = 32

// lineage lists a class and what it inherits from, a shared base after all its
// heirs. A base from outside the workspace stands for its own bases too.
func (q *query) lineage(class value) []value {
	class = class.as(classValue)
	return remember(q, q.lineages, class, func() []value {
		all := []value{class}
		for _, e := range class.node.(*syntax.ClassDef).Bases {
			if generic, ok := e.(*syntax.Subscript); ok {
				e = generic.Value
			}
			base := q.infer(context{file: class.file}, e)
			inherited := []value{base}
			if base.kind == classValue {
				inherited = q.lineage(base)
			}
			all = slices.DeleteFunc(all, func(v value) bool { return v != class && slices.Contains(inherited, v) })
			all = append(all, inherited...)
			if len(all) > longestLineage {
				return append(all[:longestLineage:longestLineage], value{})
			}
		}
		return all
	})
}

func (q *query) inherits(class value, libraryClass string) bool {
	return slices.ContainsFunc(q.lineage(class), func(v value) bool { return v.kind == libraryMember && v.qualified() == libraryClass })
}

// isRecord reports whether a class's annotated variables are its constructor's parameters.
func (q *query) isRecord(class value) bool {
	return isDecorated(class.node, "dataclass") || q.inherits(class, "typing.NamedTuple")
}

// variableIn is the variable that a class body defines under a name, or nil.
func variableIn(class value, name string) *analysis.Variable {
	use := class.file.Resolution.ScopeOf(class.node).Lookup(name)
	if use == nil || use.Class != analysis.Local || !class.file.isDefined(use.Variable) {
		return nil
	}
	return use.Variable
}

// searched lists the classes in which an object's attributes are looked for.
func (q *query) searched(object value) []value {
	lineage := q.lineage(object)
	if object.kind == superValue && len(lineage) > 0 {
		return lineage[1:]
	}
	return lineage
}

// member is what object.name means.
func (q *query) member(object value, name string) target {
	switch object.kind {
	case moduleValue:
		return q.moduleMember(object, name)
	case classValue, instanceValue, superValue:
		return q.classMember(object, name)
	case libraryModule:
		entry, listed := catalog.Lookup(object.owner, name)
		switch {
		case entry.Kind == analysis.ModuleKind || !listed && catalog.Summary(object.owner+"."+name) != "":
			return target{value: q.submodule(object, name)}
		case listed:
			return libraryTarget(object.owner, name)
		}
		return target{value: value{kind: foreign}}
	case libraryMember:
		return libraryTarget(object.qualified(), name)
	case libraryInstance:
		return libraryTarget(object.owner, name)
	case foreign:
		return target{value: object}
	}
	return target{}
}

// describedBy names the type whose descriptions also serve for another.
var describedBy = map[string]string{
	"bool": "int", "collections.Counter": "dict", "collections.OrderedDict": "dict", "collections.defaultdict": "dict",
	"queue.LifoQueue": "queue.Queue", "queue.PriorityQueue": "queue.Queue",
}

func libraryTarget(owner, name string) target {
	entry, listed := catalog.Lookup(owner, name)
	if base := describedBy[owner]; base != "" && entry.Doc == "" {
		if inherited := libraryTarget(base, name); inherited.exists() {
			return inherited
		}
	}
	if !listed {
		return target{}
	}
	return target{value: value{kind: libraryMember, owner: owner, name: name}}
}

func (q *query) classMember(object value, name string) target {
	var assigned target
	for _, class := range q.searched(object) {
		if class.kind != classValue {
			if inherited := q.member(class, name); class.kind == libraryMember && inherited.exists() && !assigned.exists() {
				return inherited
			}
			continue
		}
		if v := variableIn(class, name); v != nil {
			return target{file: class.file, variable: v}
		}
		def := class.node.(*syntax.ClassDef)
		if !assigned.exists() && len(class.file.index().fields[field{def, name}]) > 0 {
			assigned = target{file: class.file, class: def, name: name}
		}
	}
	return assigned
}

// constructor is the function that takes a class's arguments, or else the record class that does.
func (q *query) constructor(class value) value {
	for _, owner := range q.lineage(class) {
		if owner.kind != classValue {
			continue
		}
		for _, name := range []string{"__init__", "__new__"} {
			if v := variableIn(owner, name); v != nil {
				method := q.valueOf(target{file: owner.file, variable: v})
				method.bound = true
				return method
			}
		}
		if q.isRecord(owner) {
			return owner
		}
	}
	return value{}
}

// callable is the function, record class or library member that a call of v runs.
func (q *query) callable(v value) value {
	switch v.kind {
	case classValue:
		return q.constructor(v)
	case instanceValue:
		method := q.valueOf(q.member(v, "__call__"))
		method.bound = true
		return method
	}
	return v
}

func paramsOf(function syntax.Node) []*syntax.Param {
	switch def := function.(type) {
	case *syntax.FunctionDef:
		return def.Params
	case *syntax.Lambda:
		return def.Params
	}
	return nil
}

// keywordParameter is the parameter of a function that name=… fills, or nil.
func keywordParameter(f *File, function syntax.Node, name string) *analysis.Variable {
	for _, param := range paramsOf(function) {
		if param.Kind != syntax.PositionalOrKeyword && param.Kind != syntax.KeywordOnly {
			continue
		}
		if reference := f.Resolution.ReferenceAt(param.Name.Start); reference != nil && reference.Variable.Name == name {
			return reference.Variable
		}
	}
	return nil
}
