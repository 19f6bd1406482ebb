package lower

import (
	"slices"

	"notional/analysis"
	"notional/analysis/python/syntax"
	"notional/vm"
	"notional/vm/python/internal/magic"
	"notional/vm/python/internal/py"
)

func (b *builder) classDef(s *syntax.ClassDef) {
	b.decorated(s, s.Name, s.Decorators, func(target vm.Operand, firstLine int32) {
		mark := b.Temporaries
		b.generic(s, s.TypeParams, func(typeParams vm.Operand) {
			var generic []vm.Operand
			if typeParams != nowhere {
				generic = append(generic, b.intrinsic(anywhere, "generic_base", typeParams))
			}
			build := b.constant(magic.BuildClassFunction)
			leading := []vm.Operand{b.define(b.Temporaries, anywhere, b.classBody(s, firstLine)), b.text(s.Name.Name)}
			if len(s.Keywords) > 0 || unpacks(s.Bases, nil) || generic != nil {
				b.unpackingCall(mark, target, build, leading, s.Bases, s.Keywords, generic)
			} else {
				b.Compute(mark, vm.Call, target, slices.Concat([]vm.Operand{build}, leading, b.operands(s.Bases...))...)
			}
		})
	})
}

func (b *builder) classBody(s *syntax.ClassDef, firstLine int32) *builder {
	scope := b.Resolution.ScopeOf(s)
	body := b.newBuilder(b.Block, s, scope, s.Name.Name, []string{namespaceParameter})
	body.Code.Line = firstLine
	body.implicit("__module__", vm.Operand{Place: vm.Global, Index: int32(b.globals.Reserve("__name__")), Name: "__name__"})
	body.implicit("__qualname__", body.text(body.info.Qualname))
	body.implicit("__firstlineno__", body.integer(int(firstLine)))
	if len(s.TypeParams) > 0 {
		var params []vm.Operand
		for _, param := range s.TypeParams {
			params = append(params, body.Locate(b.homes[b.variable(param.Name.Name)], param.Name.Name))
		}
		body.implicit("__type_params__", body.Compute(0, vm.MakeTuple, anywhere, params...))
	}
	body.namespaceBody(s.Body)
	body.implicit("__static_attributes__", body.texts(attributesOfSelf(s)))
	if cell := b.Resolution.ClassCell(scope); cell != nil {
		body.implicit("__classcell__", body.Derive(magic.ClassCell, body.integer(int(b.homes[cell].Slot))))
	}
	body.returnNone()
	return body
}

// attributesOfSelf lists those that a class's functions assign to.
func attributesOfSelf(class *syntax.ClassDef) (names []string) {
	syntax.Inspect(class, func(node syntax.Node) bool {
		if attribute, ok := node.(*syntax.Attribute); ok && attribute.Context == syntax.Store {
			if name, ok := attribute.Value.(*syntax.Name); ok && name.ID == "self" {
				names = append(names, attribute.Attr.Name)
			}
		}
		inner, isClass := node.(*syntax.ClassDef)
		return !isClass || inner == class
	})
	slices.Sort(names)
	return slices.Compact(names)
}

// generic writes body in the scope of a definition's type parameters, and gives it their tuple, or nowhere if there are none.
func (b *builder) generic(node syntax.Node, params []*syntax.TypeParam, body func(typeParams vm.Operand)) {
	if len(params) == 0 {
		body(nowhere)
		return
	}
	b.inBlock(b.Resolution.TypeParamScope(node), func() {
		var made []vm.Operand
		for _, param := range params {
			target, name := b.target(param.Name), b.text(param.Name.Name)
			fallback := b.lazily(param.Name.Name, b.Resolution.DefaultScope(param), param.Default)
			switch param.Kind {
			case syntax.TypeVar:
				_, constrained := param.Bound.(*syntax.Tuple)
				bound := b.lazily(param.Name.Name, b.Resolution.BoundScope(param), param.Bound)
				b.intrinsic(target, "type_var", name, bound, b.constant(vm.Bool(constrained)), fallback)
			case syntax.TypeVarTuple:
				b.intrinsic(target, "type_var_tuple", name, fallback)
			default:
				b.intrinsic(target, "param_spec", name, fallback)
			}
			made = append(made, target)
		}
		body(b.Compute(b.Temporaries, vm.MakeTuple, anywhere, made...))
	})
}

// lazily makes a function that evaluates an annotation scope's expression. It is None if there is no expression.
func (b *builder) lazily(name string, scope *analysis.Scope, e syntax.Expr) vm.Operand {
	if e == nil {
		return b.constant(py.None)
	}
	inner := b.newBuilder(b.Block, e, scope, name, nil)
	inner.seeClass()
	inner.returnValueOf(e)
	return b.define(b.Temporaries, anywhere, inner)
}

// intrinsic calls one of the functions that the typing module keeps for this syntax.
func (b *builder) intrinsic(target vm.Operand, name string, args ...vm.Operand) vm.Operand {
	mark := b.Temporaries
	function := b.Derive(magic.Typing, b.text("_intrinsic_"+name))
	return b.Compute(mark, vm.Call, target, append([]vm.Operand{function}, args...)...)
}

func (b *builder) typeAlias(s *syntax.TypeAlias) {
	target := b.name(s.Name.ID, s.Name.Span, syntax.Store)
	b.generic(s, s.TypeParams, func(typeParams vm.Operand) {
		if typeParams == nowhere {
			typeParams = b.texts(nil)
		}
		b.intrinsic(target, "type_alias", b.text(s.Name.ID), typeParams, b.lazily(s.Name.ID, b.Resolution.ScopeOf(s), s.Value))
	})
}
