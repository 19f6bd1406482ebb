package syntax

import "notional/analysis/source"

type tokenKind uint8

const (
	tEnd   tokenKind = iota
	tError           // where the lexer gave up
	tNewline
	tIndent
	tDedent
	tStray // a character such as $ that no rule takes
	tFStringText
	tFStringEnd

	// These can start an expression.
	tName
	tNumber
	tString
	tFStringStart
	tTrue
	tFalse
	tNone
	tEllipsis
	tLambda
	tAwait
	tNot
	tLParen
	tLBracket
	tLBrace
	tTilde
	tPlus
	tMinus

	tStar
	tAt
	tSlash
	tPercent
	tDoubleStar
	tLShift
	tRShift
	tPipe
	tCaret
	tAmpersand
	tDoubleSlash
	tEqEq
	tNotEq
	tLess
	tLessEq
	tGreater
	tGreaterEq
	tIs
	tIn
	tAnd
	tOr
	tComma
	tEqual

	tRParen
	tRBracket
	tRBrace
	tColon
	tSemicolon
	tDot
	tArrow
	tWalrus
	tBang
	tAugAssign
	tAs
	tFrom
	tYield

	// These can start a compound statement or one of its clauses.
	tAsync
	tIf
	tElse
	tFor
	// From here on, a keyword never stands inside brackets.
	tElif
	tWhile
	tWith
	tTry
	tExcept
	tFinally
	tDef
	tClass

	tReturn
	tRaise
	tPass
	tBreak
	tContinue
	tImport
	tGlobal
	tNonlocal
	tDel
	tAssert
)

func (k tokenKind) startsExpression() bool { return tName <= k && k <= tMinus }
func (k tokenKind) isAtom() bool           { return tName <= k && k <= tEllipsis }
func (k tokenKind) startsStarred() bool    { return tName <= k && k <= tStar }
func (k tokenKind) startsHeader() bool     { return tAsync <= k && k <= tClass }
func (k tokenKind) onlyInStatements() bool { return k >= tElif }
func (k tokenKind) needsMore() bool        { return tTilde <= k && k <= tEqual }
func (k tokenKind) isLayout() bool         { return k <= tDedent }

// The flags of a token.
const (
	nonASCIIName uint8 = 1 << iota
	rawString
	bytesString
	tripleQuoted
	verbatim     // a str whose value is its text: no backslash, no CR
	unterminated // closed by the lexer, which has reported it
	doubledBrace // f-string text whose last character is the second of {{ or }}
)

type token struct {
	source.Span
	kind  tokenKind
	flags uint8
	op    Operator // of a tAugAssign
	level uint8    // how many brackets are open after it
}

// precedence orders the operators from the loosest to the tightest.
type precedence uint8

const (
	precTuple precedence = iota
	precTest
	precOr
	precAnd
	precNot
	precCompare
	precBitOr
	precBitXor
	precBitAnd
	precShift
	precSum
	precTerm
	precUnary
	precPower
	precAwait
	precAtom
)

// infix describes the tokens that stand between two operands.
var infix = [256]struct {
	op   Operator
	prec precedence
}{
	tOr: {Or, precOr}, tAnd: {And, precAnd},
	tEqEq: {Eq, precCompare}, tNotEq: {NotEq, precCompare}, tLess: {Lt, precCompare}, tLessEq: {LtE, precCompare},
	tGreater: {Gt, precCompare}, tGreaterEq: {GtE, precCompare},
	tIs: {Is, precCompare}, tIn: {In, precCompare}, tNot: {NotIn, precCompare},
	tPipe: {BitOr, precBitOr}, tCaret: {BitXor, precBitXor}, tAmpersand: {BitAnd, precBitAnd},
	tLShift: {LShift, precShift}, tRShift: {RShift, precShift},
	tPlus: {Add, precSum}, tMinus: {Sub, precSum},
	tStar: {Mult, precTerm}, tSlash: {Div, precTerm}, tDoubleSlash: {FloorDiv, precTerm},
	tPercent: {Mod, precTerm}, tAt: {MatMult, precTerm},
	tDoubleStar: {Pow, precPower},
}
