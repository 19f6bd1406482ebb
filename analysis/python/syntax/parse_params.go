package syntax

// signature is what has been seen so far in a list of parameters.
type signature struct {
	closer    tokenKind // ")" for a def, ":" for a lambda
	kind      ParamKind // of the next plain parameter; VarKeyword after **
	count     int
	slash     bool
	defaulted bool
}

// parameters reads up to the closer, which it leaves.
func (p *parser) parameters(closer tokenKind) ([]*Param, bool) {
	params := make([]*Param, 0, 8)
	s := signature{closer: closer, kind: PositionalOrKeyword}
	for p.kind != closer {
		start := p.pos
		param, ok := p.parameter(&s)
		if !ok && !p.lenient {
			return nil, false
		}
		if param != nil {
			params = append(params, param)
			s.count++
		} else if ok && p.tokens[start].kind == tSlash {
			for _, earlier := range params {
				earlier.Kind = PositionalOnly
			}
		}
		if !p.accept(tComma) && (!p.lenient || p.pos == start) {
			break
		}
	}
	return p.paramLists.List(params...), p.kind == closer || p.lenient
}

// parameter reads one, or a lone / or *, for which it returns nil.
func (p *parser) parameter(s *signature) (*Param, bool) {
	if p.explaining {
		p.explainParameter(s)
	}
	if s.kind == VarKeyword && !p.lenient {
		return nil, false
	}
	switch p.kind {
	case tSlash:
		if s.slash || s.count == 0 || s.kind != PositionalOrKeyword {
			return nil, false
		}
		s.slash = true
		p.next()
		return nil, true
	case tStar:
		if s.kind != PositionalOrKeyword {
			return nil, false
		}
		s.kind = KeywordOnly
		if p.next(); p.kind == tComma {
			named := p.peek() == tName || p.explaining
			if !named {
				p.next()
			}
			return nil, named
		}
		return p.variadicParameter(s, VarPositional, "var-positional")
	case tDoubleStar:
		s.kind = VarKeyword
		p.next()
		return p.variadicParameter(s, VarKeyword, "var-keyword")
	}
	param := p.namedParameter(s, s.kind)
	if param == nil {
		return nil, false
	}
	if s.kind == VarKeyword {
		param.Kind = KeywordOnly
	}
	if p.explaining && p.kind == tEqual && (p.peek() == tRParen || p.peek() == tComma) {
		p.raise(p.span(), "expected default value expression")
	}
	if param.Default = p.after(tEqual, (*parser).expression); param.Default != nil {
		s.defaulted = true
	} else if s.defaulted && s.kind == PositionalOrKeyword {
		if p.explaining && (p.kind == tComma || p.kind == s.closer) {
			p.accept(tComma)
			p.raise(param.Span, "parameter without a default follows parameter with a default")
		}
		return param, false
	}
	return param, true
}

func (p *parser) variadicParameter(s *signature, kind ParamKind, description string) (*Param, bool) {
	param := p.namedParameter(s, kind)
	if p.explaining && param != nil && p.kind == tEqual {
		p.raise(p.span(), "%s argument cannot have default value", description)
	}
	return param, param != nil
}

func (p *parser) namedParameter(s *signature, kind ParamKind) *Param {
	if p.kind != tName {
		return nil
	}
	start := p.pos
	name := p.takeName()
	var annotation Expr
	switch {
	case s.closer == tColon:
	case kind == VarPositional:
		annotation = p.after(tColon, (*parser).starExpression)
	default:
		annotation = p.after(tColon, (*parser).expression)
	}
	param := p.params.New(Param{})
	param.At, param.Name, param.Kind, param.Annotation = p.from(start), name, kind, annotation
	return param
}

// typeParameters reads the brackets of a generic definition, if they are there and sound.
func (p *parser) typeParameters() (params []*TypeParam) {
	open := p.pos
	if !p.accept(tLBracket) {
		return nil
	}
	if p.explaining && p.kind == tRBracket {
		p.raise(p.span(), "Type parameter list cannot be empty")
	}
	for {
		param := p.typeParameter()
		if param == nil {
			break
		}
		if params = append(params, param); !p.accept(tComma) {
			break
		}
	}
	if (params != nil || p.lenient) && p.close(open, tRBracket) {
		return params
	}
	p.seek(open)
	return nil
}

func (p *parser) typeParameter() *TypeParam {
	start := p.pos
	param, value, class := &TypeParam{}, (*parser).expression, ""
	if p.accept(tStar) {
		param.Kind, value, class = TypeVarTuple, (*parser).starExpression, "TypeVarTuple"
	} else if p.accept(tDoubleStar) {
		param.Kind, class = ParamSpec, "ParamSpec"
	}
	if p.kind != tName {
		p.seek(start)
		return nil
	}
	param.Name = p.takeName()
	colon := p.pos
	if param.Bound = p.after(tColon, (*parser).expression); param.Bound != nil && param.Kind != TypeVar {
		what := "bound"
		if _, ok := param.Bound.(*Tuple); ok {
			what = "constraints"
		}
		p.raise(p.from(colon).Span, "cannot use %s with %s", what, class)
	}
	param.Default = p.after(tEqual, value)
	param.At = p.from(start)
	return param
}
