package editor

import (
	"slices"
	"strings"

	"notional/analysis"
	"notional/analysis/python/catalog"
	"notional/analysis/python/syntax"
)

type valueKind uint8

const (
	unknown valueKind = iota
	noneValue
	moduleValue   // file, or the folder of a package, or both
	functionValue // node, in file
	classValue
	instanceValue   // of the class node, or of a subclass
	superValue      // super() in the class node
	libraryModule   // owner
	libraryMember   // name, of owner
	libraryInstance // of the type owner
	foreign         // from a module that is neither in the workspace nor in the catalog
)

// value is what is known of an object.
type value struct {
	kind        valueKind
	file        *File
	node        syntax.Node
	folder      string
	owner, name string
	bound       bool // a method whose first argument is already given
	optional    bool // or None
}

func (v value) as(kind valueKind) value { return value{kind: kind, file: v.file, node: v.node} }

func (v value) hasClass() bool {
	return v.kind == classValue || v.kind == instanceValue || v.kind == superValue
}

func (v value) entry() catalog.Entry {
	entry, _ := catalog.Lookup(v.owner, v.name)
	return entry
}

// qualified is the catalog's name for a libraryMember.
func (v value) qualified() string {
	return strings.TrimPrefix(v.owner+"."+v.name, catalog.Builtins+".")
}

func instanceOf(typeName string) value {
	if typeName == "" {
		return value{}
	}
	return value{kind: libraryInstance, owner: typeName}
}

// agree is the one value that all are, apart from None.
func agree(values []value) value {
	common, optional := value{kind: noneValue}, false
	for _, v := range values {
		optional, v.optional = optional || v.optional || v.kind == noneValue, false
		switch {
		case v.kind == noneValue:
		case v.kind == unknown || common.kind != noneValue && common != v:
			return value{}
		default:
			common = v
		}
	}
	if len(values) == 0 {
		return value{}
	}
	common.optional = optional && (common.kind == instanceValue || common.kind == libraryInstance)
	return common
}

// context is where an expression stands. Scope is set only for a fragment
// that is not part of the file's tree.
type context struct {
	file  *File
	scope *analysis.Scope
}

var (
	constantTypes = [...]string{
		syntax.TrueConstant: "bool", syntax.FalseConstant: "bool", syntax.IntConstant: "int", syntax.FloatConstant: "float",
		syntax.ImaginaryConstant: "complex", syntax.StrConstant: "str", syntax.BytesConstant: "bytes",
	}
	comprehensionTypes = [...]string{syntax.ListComp: "list", syntax.SetComp: "set", syntax.DictComp: "dict", syntax.GeneratorExp: ""}
)

func (q *query) infer(at context, expression syntax.Expr) value {
	if q.depth++; q.depth > deepest {
		expression = nil
	}
	defer func() { q.depth-- }()
	switch e := expression.(type) {
	case *syntax.Name:
		return q.valueOf(q.named(at, e))
	case *syntax.Attribute:
		return q.attribute(at, e)
	case *syntax.Call:
		return q.call(at, e, q.infer(at, e.Func))
	case *syntax.Constant:
		if e.Kind == syntax.NoneConstant {
			return value{kind: noneValue}
		}
		return instanceOf(constantTypes[e.Kind])
	case *syntax.JoinedStr:
		return instanceOf("str")
	case *syntax.List:
		return instanceOf("list")
	case *syntax.Tuple:
		return instanceOf("tuple")
	case *syntax.Set:
		return instanceOf("set")
	case *syntax.Dict:
		return instanceOf("dict")
	case *syntax.Comprehension:
		return instanceOf(comprehensionTypes[e.Kind])
	case *syntax.Lambda:
		if at.scope == nil {
			return value{kind: functionValue, file: at.file, node: e}
		}
	case *syntax.NamedExpr:
		return q.infer(at, e.Value)
	case *syntax.IfExp:
		return agree([]value{q.infer(at, e.Body), q.infer(at, e.OrElse)})
	case *syntax.BinOp:
		if left := q.infer(at, e.Left); isSequence(left) && (e.Op == syntax.Add || e.Op == syntax.Mult || e.Op == syntax.Mod) {
			return instanceOf(left.owner)
		}
	case *syntax.Subscript:
		if _, sliced := e.Index.(*syntax.Slice); !sliced {
			return q.item(at, e.Value)
		}
		if whole := q.infer(at, e.Value); isSequence(whole) {
			return instanceOf(whole.owner)
		}
	}
	return value{}
}

func isSequence(v value) bool {
	return v.kind == libraryInstance && slices.Contains([]string{"str", "list", "tuple", "bytes"}, v.owner)
}

func (q *query) named(at context, name *syntax.Name) target {
	if at.scope != nil {
		return q.visible(at.file, at.scope, at.file.Resolution.Mangle(at.scope, name.ID))
	}
	if reference := at.file.Resolution.ReferenceAt(name.Start); reference != nil {
		return q.referent(at.file, reference)
	}
	return target{}
}

func (q *query) attribute(at context, e *syntax.Attribute) value {
	name := e.Attr.Name
	if at.scope != nil {
		name = at.file.Resolution.Mangle(at.scope, name)
	} else if s := at.file.index().siteAt(e.Attr.Start); s != nil && name != "" {
		name = s.name
	}
	object := q.infer(at, e.Value)
	if object.kind == instanceValue && name == "__class__" {
		return object.as(classValue)
	}
	member := q.member(object, name)
	v := q.valueOf(member)
	if v.kind != functionValue || !object.hasClass() || member.variable == nil {
		return v
	}
	if isProperty(v.node) {
		return q.result(v)
	}
	v.bound = isDecorated(v.node, "classmethod") || object.kind != classValue && !isDecorated(v.node, "staticmethod")
	return v
}

func isDecorated(def syntax.Node, names ...string) bool {
	return slices.ContainsFunc(decoratorsOf(def), func(d syntax.Expr) bool { return slices.Contains(names, lastName(d)) })
}

func isProperty(def syntax.Node) bool { return isDecorated(def, "property", "cached_property") }

func (q *query) call(at context, call *syntax.Call, callee value) value {
	switch callee.kind {
	case classValue:
		return callee.as(instanceValue)
	case functionValue:
		return q.result(callee)
	case libraryMember:
		switch {
		case callee.qualified() == "super":
			return q.super(at, call)
		case callee.qualified() == "type" && len(call.Args) == 1:
			if object := q.infer(at, call.Args[0]); object.kind == instanceValue {
				return object.as(classValue)
			}
			return value{}
		case callee.entry().Kind == analysis.ClassKind:
			return instanceOf(callee.qualified())
		}
		return instanceOf(callee.entry().Type)
	}
	return value{}
}

func (q *query) super(at context, call *syntax.Call) value {
	scope := at.scope
	if reference := at.file.Resolution.ReferenceAt(call.Func.Range().Start); scope == nil && reference != nil {
		scope = reference.Scope
	}
	for ; scope != nil; scope = scope.Parent {
		if scope.Kind == analysis.ClassScope {
			return at.file.classOf(scope).as(superValue)
		}
	}
	return value{}
}

// result is what a call of a function gives.
func (q *query) result(function value) value {
	function = function.as(functionValue)
	return remember(q, q.results, function, func() value {
		f := function.file
		def, isDef := function.node.(*syntax.FunctionDef)
		scope := f.Resolution.ScopeOf(function.node)
		switch {
		case !isDef || def.Async || f.Resolution.IsGenerator(scope):
			return value{}
		case len(def.Decorators) > 0 && !isProperty(def) && !isDecorated(def, "classmethod", "staticmethod", "cache", "lru_cache"):
			return value{}
		case def.Returns != nil:
			return q.annotated(context{file: f}, def.Returns)
		}
		var returned []value
		for _, e := range f.index().returns[scope] {
			if e == nil {
				returned = append(returned, value{kind: noneValue})
			} else {
				returned = append(returned, q.infer(context{file: f}, e))
			}
		}
		if common := agree(returned); common.kind != noneValue {
			return common
		}
		return value{} // a subclass may well return something
	})
}

// annotated is an instance of the type that an annotation names.
func (q *query) annotated(at context, annotation syntax.Expr) value {
	switch e := annotation.(type) {
	case *syntax.Constant:
		if e.Kind == syntax.NoneConstant {
			return value{kind: noneValue}
		}
		if quoted := parseFragment(e.Text); quoted != nil && at.scope == nil {
			return q.annotated(context{at.file, at.file.result.ScopeAt(e.Start)}, quoted)
		}
		return value{}
	case *syntax.BinOp:
		return agree([]value{q.annotated(at, e.Left), q.annotated(at, e.Right)})
	case *syntax.Subscript:
		if lastName(e.Value) == "Optional" {
			return agree([]value{q.annotated(at, e.Index), {kind: noneValue}})
		}
		return q.annotated(at, e.Value)
	}
	switch class := q.infer(at, annotation); {
	case class.kind == classValue && !q.inherits(class, "typing.Protocol"):
		return class.as(instanceValue)
	case class.kind != libraryMember:
	case class.owner == "typing" && len(catalog.Members(strings.ToLower(class.name))) > 0:
		return instanceOf(strings.ToLower(class.name))
	case len(catalog.Members(class.qualified())) > 0:
		return instanceOf(class.qualified())
	}
	return value{}
}

// valueOf is the value that every binding of a target agrees on.
func (q *query) valueOf(t target) value {
	if t.variable == nil && t.class == nil {
		if t.value.kind == libraryMember && t.value.entry().Kind == analysis.ConstantKind && t.value.entry().Type != "" {
			return instanceOf(t.value.entry().Type)
		}
		return t.value
	}
	return remember(q, q.values, t, func() value {
		if class, isClass := t.file.receiverOf(t.variable); class != nil {
			if isClass {
				return value{kind: classValue, file: t.file, node: class}
			}
			return value{kind: instanceValue, file: t.file, node: class}
		}
		var values []value
		updated := false
		for _, place := range q.definitions(t) {
			b := place.file.index().bindingAt(place.span)
			_, augmented := b.node.(*syntax.AugAssign)
			switch {
			case b.annotation != nil && !isStarred(b.node):
				if declared := q.annotated(context{file: place.file}, b.annotation); declared.kind != unknown || b.value == nil {
					return declared
				}
				values = append(values, q.bound(place.file, b))
			case augmented:
				updated = true
			case !isDecorated(b.node, "setter", "deleter", "overload"):
				values = append(values, q.bound(place.file, b))
			}
		}
		if common := agree(values); common.kind != noneValue && (!updated || isSequence(common)) {
			return common
		}
		return value{}
	})
}

func isStarred(node syntax.Node) bool {
	param, ok := node.(*syntax.Param)
	return ok && (param.Kind == syntax.VarPositional || param.Kind == syntax.VarKeyword)
}

// bound is the value that one binding gives.
func (q *query) bound(f *File, b *binding) value {
	at := context{file: f}
	switch n := b.node.(type) {
	case *syntax.FunctionDef:
		return value{kind: functionValue, file: f, node: n}
	case *syntax.ClassDef:
		return value{kind: classValue, file: f, node: n}
	case *syntax.Alias:
		return q.valueOf(q.imported(f, n, b.from))
	case *syntax.Param:
		return instanceOf(map[syntax.ParamKind]string{syntax.VarPositional: "tuple", syntax.VarKeyword: "dict"}[n.Kind])
	case *syntax.ExceptHandler:
		caught := q.infer(at, n.Type)
		if caught.kind == classValue {
			return caught.as(instanceValue)
		}
		if caught.kind == libraryMember && !strings.HasSuffix(caught.name, "Exception") {
			return instanceOf(caught.qualified())
		}
	case *syntax.For:
		if _, whole := n.Target.(*syntax.Name); whole {
			return q.item(at, n.Iter)
		}
	case *syntax.ForClause:
		if _, whole := n.Target.(*syntax.Name); whole {
			return q.item(at, n.Iter)
		}
	case *syntax.WithItem:
		if _, whole := n.Target.(*syntax.Name); whole {
			return q.entered(q.infer(at, n.Context))
		}
	}
	return q.infer(at, b.value)
}

// entered is what `with manager as x` binds.
func (q *query) entered(manager value) value {
	if manager.kind == libraryInstance && strings.HasPrefix(manager.owner, "io.") {
		return manager
	}
	if enter := q.valueOf(q.member(manager, "__enter__")); enter.kind == functionValue {
		return q.result(enter)
	}
	return value{}
}
