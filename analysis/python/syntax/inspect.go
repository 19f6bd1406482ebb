package syntax

// Inspect calls visit for node and, where visit returns true, for its children in
// source order. An Ident is a field of its node and is not visited.
func Inspect(node Node, visit func(Node) bool) {
	inspector(visit).node(node)
}

type inspector func(Node) bool

func inspectAll[N Node](v inspector, nodes []N) {
	for _, node := range nodes {
		v.node(node)
	}
}

func (v inspector) exprs(nodes ...Expr) {
	for _, node := range nodes {
		if node != nil {
			v.node(node)
		}
	}
}

func (v inspector) arguments(positional []Expr, keywords []*Keyword) {
	for _, arg := range positional {
		for len(keywords) > 0 && keywords[0].Start < arg.Range().Start {
			v.node(keywords[0])
			keywords = keywords[1:]
		}
		v.node(arg)
	}
	inspectAll(v, keywords)
}

func (v inspector) node(node Node) {
	if node == nil || !v(node) {
		return
	}
	switch n := node.(type) {
	case *Name, *Constant:
	case *Attribute:
		v.node(n.Value)
	case *Call:
		v.node(n.Func)
		v.arguments(n.Args, n.Keywords)
	case *JoinedStr:
		v.exprs(n.Values...)
	case *FormattedValue:
		if v.node(n.Value); n.Spec != nil {
			v.node(n.Spec)
		}
	case *BoolOp:
		v.exprs(n.Values...)
	case *NamedExpr:
		v.exprs(n.Target, n.Value)
	case *BinOp:
		v.exprs(n.Left, n.Right)
	case *UnaryOp:
		v.node(n.Operand)
	case *Lambda:
		inspectAll(v, n.Params)
		v.node(n.Body)
	case *IfExp:
		v.exprs(n.Body, n.Test, n.OrElse)
	case *Dict:
		for i, key := range n.Keys {
			v.exprs(key, n.Values[i])
		}
	case *Set:
		v.exprs(n.Elements...)
	case *List:
		v.exprs(n.Elements...)
	case *Tuple:
		v.exprs(n.Elements...)
	case *Comprehension:
		v.exprs(n.Element, n.Value)
		inspectAll(v, n.Clauses)
	case *ForClause:
		v.exprs(n.Target, n.Iter)
		v.exprs(n.Ifs...)
	case *Await:
		v.node(n.Value)
	case *Yield:
		v.exprs(n.Value)
	case *YieldFrom:
		v.node(n.Value)
	case *Compare:
		v.node(n.Left)
		v.exprs(n.Comparators...)
	case *Subscript:
		v.exprs(n.Value, n.Index)
	case *Starred:
		v.node(n.Value)
	case *Slice:
		v.exprs(n.Lower, n.Upper, n.Step)
	case *Keyword:
		v.node(n.Value)
	case *Param:
		v.exprs(n.Annotation, n.Default)
	default:
		v.statement(node)
	}
}

func (v inspector) statement(node Node) {
	switch n := node.(type) {
	case *Module:
		inspectAll(v, n.Body)
	case *FunctionDef:
		v.exprs(n.Decorators...)
		inspectAll(v, n.TypeParams)
		inspectAll(v, n.Params)
		v.exprs(n.Returns)
		inspectAll(v, n.Body)
	case *ClassDef:
		v.exprs(n.Decorators...)
		inspectAll(v, n.TypeParams)
		v.arguments(n.Bases, n.Keywords)
		inspectAll(v, n.Body)
	case *TypeParam:
		v.exprs(n.Bound, n.Default)
	case *Return:
		v.exprs(n.Value)
	case *Delete:
		v.exprs(n.Targets...)
	case *Assign:
		v.exprs(n.Targets...)
		v.node(n.Value)
	case *TypeAlias:
		v.node(n.Name)
		inspectAll(v, n.TypeParams)
		v.node(n.Value)
	case *AugAssign:
		v.exprs(n.Target, n.Value)
	case *AnnAssign:
		v.exprs(n.Target, n.Annotation, n.Value)
	case *For:
		v.exprs(n.Target, n.Iter)
		inspectAll(v, n.Body)
		inspectAll(v, n.OrElse)
	case *While:
		v.node(n.Test)
		inspectAll(v, n.Body)
		inspectAll(v, n.OrElse)
	case *If:
		v.node(n.Test)
		inspectAll(v, n.Body)
		inspectAll(v, n.OrElse)
	case *With:
		inspectAll(v, n.Items)
		inspectAll(v, n.Body)
	case *WithItem:
		v.exprs(n.Context, n.Target)
	case *Match:
		v.node(n.Subject)
		inspectAll(v, n.Cases)
	case *MatchCase:
		v.node(n.Pattern)
		v.exprs(n.Guard)
		inspectAll(v, n.Body)
	case *Raise:
		v.exprs(n.Exception, n.Cause)
	case *Try:
		inspectAll(v, n.Body)
		inspectAll(v, n.Handlers)
		inspectAll(v, n.OrElse)
		inspectAll(v, n.Finally)
	case *ExceptHandler:
		v.exprs(n.Type)
		inspectAll(v, n.Body)
	case *Assert:
		v.exprs(n.Test, n.Message)
	case *Import:
		inspectAll(v, n.Names)
	case *ImportFrom:
		inspectAll(v, n.Names)
	case *ExprStmt:
		v.node(n.Value)
	default:
		v.pattern(node)
	}
}

func (v inspector) pattern(node Node) {
	switch n := node.(type) {
	case *MatchValue:
		v.node(n.Value)
	case *MatchSingleton:
		v.node(n.Value)
	case *MatchSequence:
		inspectAll(v, n.Patterns)
	case *MatchMapping:
		for i, key := range n.Keys {
			v.node(key)
			v.node(n.Patterns[i])
		}
	case *MatchClass:
		v.node(n.Class)
		inspectAll(v, n.Patterns)
		inspectAll(v, n.KeywordPatterns)
	case *MatchAs:
		v.node(n.Pattern)
	case *MatchOr:
		inspectAll(v, n.Patterns)
	}
}
