package syntax

// Inspect calls visit on a node and then, if it returns true, on all within it, in the order of the source.
func Inspect(node Node, visit func(Node) bool) {
	if visit(node) {
		eachChild(node, func(child Node) { Inspect(child, visit) })
	}
}

// each leaves out the nodes that are nil.
func each[N interface {
	Node
	comparable
}](visit func(Node), nodes ...N) {
	var absent N
	for _, node := range nodes {
		if node != absent {
			visit(node)
		}
	}
}

func eachChild(node Node, visit func(Node)) {
	switch n := node.(type) {
	case *Path:
		each[Node](visit, n.Owner, n.Name)
	case *Paren:
		visit(n.Inner)
	case *Tuple:
		each(visit, n.Parts...)
	case *Unary:
		visit(n.Operand)
	case *Step:
		visit(n.Target)
	case *Binary:
		each(visit, n.Left, n.Right)
	case *Assign:
		each(visit, n.Target, n.Value)
	case *Cast:
		each(visit, n.Type, n.Operand)
	case *Member:
		each[Node](visit, n.Object, n.Name)
	case *Index:
		each(visit, n.Object, n.Index)
	case *Arguments:
		each(visit, n.List...)
	case *Call:
		each[Node](visit, n.Callee, n.Args)
	case *New:
		each[Node](visit, n.Type, n.Args)
	case *NewArray:
		visit(n.Element)
		each(visit, n.Sizes...)
	case *Lambda:
		each(visit, n.Params...)
		visit(n.Body)
	case *Match:
		visit(n.Subject)
		each(visit, n.Cases...)
	case *Case:
		each(visit, n.Pattern, n.Guard, n.Value)
	case *ArrayType:
		visit(n.Element)
	case *FunctionType:
		each(visit, n.Params...)
		visit(n.Result)
	default:
		eachChildOfStatement(node, visit)
	}
}

func eachChildOfStatement(node Node, visit func(Node)) {
	switch n := node.(type) {
	case *Block:
		each(visit, n.Body...)
	case *If:
		each[Node](visit, n.Condition, n.Then, n.Else)
	case *Loop:
		if n.Keyword == "do" {
			each[Node](visit, n.Body, n.Condition)
			return
		}
		each(visit, n.Setup...)
		each(visit, n.Condition)
		each(visit, n.Steps...)
		visit(n.Body)
	case *Foreach:
		each[Node](visit, n.Item, n.Items, n.Body)
	case *Jump:
		each(visit, n.Value)
	case *Try:
		visit(n.Body)
		each(visit, n.Catches...)
	case *Catch:
		each(visit, n.Type)
		each(visit, n.Name)
		visit(n.Body)
	case *Variable:
		each[Node](visit, n.Type, n.Name, n.Value)
	case *Function:
		each[Node](visit, n.Result, n.Name)
		each(visit, n.Params...)
		each(visit, n.Base)
		each(visit, n.Body)
	case *Class:
		visit(n.Name)
		each(visit, n.Params...)
		each(visit, n.Base)
		each(visit, n.BaseArgs)
		each(visit, n.Body...)
	case *Enum:
		visit(n.Name)
		each(visit, n.Members...)
		each(visit, n.Body...)
	case *Namespace:
		each(visit, n.Names...)
		each(visit, n.Body...)
	case *Using:
		each(visit, n.Name)
		visit(n.From)
	}
}

// beyond is a node that lies more than height levels down, or nil.
func beyond(node Node, height int) (found Node) {
	if height == 0 {
		return node
	}
	eachChild(node, func(child Node) {
		if found == nil {
			found = beyond(child, height-1)
		}
	})
	return found
}
