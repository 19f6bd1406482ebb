package py

import (
	"slices"
	"strings"
)

// The builtin exception classes. ExceptionType is the class Exception.
var (
	BaseException             = builtinException("BaseException", ObjectType)
	BaseExceptionGroup        = builtinException("BaseExceptionGroup", BaseException)
	GeneratorExit             = builtinException("GeneratorExit", BaseException)
	KeyboardInterrupt         = builtinException("KeyboardInterrupt", BaseException)
	SystemExit                = builtinException("SystemExit", BaseException)
	ExceptionType             = builtinException("Exception", BaseException)
	ArithmeticError           = builtinException("ArithmeticError", ExceptionType)
	FloatingPointError        = builtinException("FloatingPointError", ArithmeticError)
	OverflowError             = builtinException("OverflowError", ArithmeticError)
	ZeroDivisionError         = builtinException("ZeroDivisionError", ArithmeticError)
	AssertionError            = builtinException("AssertionError", ExceptionType)
	AttributeError            = builtinException("AttributeError", ExceptionType)
	BufferError               = builtinException("BufferError", ExceptionType)
	EOFError                  = builtinException("EOFError", ExceptionType)
	ImportError               = builtinException("ImportError", ExceptionType)
	ModuleNotFoundError       = builtinException("ModuleNotFoundError", ImportError)
	LookupError               = builtinException("LookupError", ExceptionType)
	IndexError                = builtinException("IndexError", LookupError)
	KeyError                  = builtinException("KeyError", LookupError)
	MemoryError               = builtinException("MemoryError", ExceptionType)
	NameError                 = builtinException("NameError", ExceptionType)
	UnboundLocalError         = builtinException("UnboundLocalError", NameError)
	OSError                   = builtinException("OSError", ExceptionType)
	BlockingIOError           = builtinException("BlockingIOError", OSError)
	ChildProcessError         = builtinException("ChildProcessError", OSError)
	ConnectionError           = builtinException("ConnectionError", OSError)
	BrokenPipeError           = builtinException("BrokenPipeError", ConnectionError)
	ConnectionAbortedError    = builtinException("ConnectionAbortedError", ConnectionError)
	ConnectionRefusedError    = builtinException("ConnectionRefusedError", ConnectionError)
	ConnectionResetError      = builtinException("ConnectionResetError", ConnectionError)
	FileExistsError           = builtinException("FileExistsError", OSError)
	FileNotFoundError         = builtinException("FileNotFoundError", OSError)
	InterruptedError          = builtinException("InterruptedError", OSError)
	IsADirectoryError         = builtinException("IsADirectoryError", OSError)
	NotADirectoryError        = builtinException("NotADirectoryError", OSError)
	PermissionError           = builtinException("PermissionError", OSError)
	ProcessLookupError        = builtinException("ProcessLookupError", OSError)
	TimeoutError              = builtinException("TimeoutError", OSError)
	ReferenceError            = builtinException("ReferenceError", ExceptionType)
	RuntimeError              = builtinException("RuntimeError", ExceptionType)
	NotImplementedError       = builtinException("NotImplementedError", RuntimeError)
	PythonFinalizationError   = builtinException("PythonFinalizationError", RuntimeError)
	RecursionError            = builtinException("RecursionError", RuntimeError)
	StopAsyncIteration        = builtinException("StopAsyncIteration", ExceptionType)
	StopIteration             = builtinException("StopIteration", ExceptionType)
	SyntaxError               = builtinException("SyntaxError", ExceptionType)
	IndentationError          = builtinException("IndentationError", SyntaxError)
	TabError                  = builtinException("TabError", IndentationError)
	SystemError               = builtinException("SystemError", ExceptionType)
	TypeError                 = builtinException("TypeError", ExceptionType)
	ValueError                = builtinException("ValueError", ExceptionType)
	UnicodeError              = builtinException("UnicodeError", ValueError)
	UnicodeDecodeError        = builtinException("UnicodeDecodeError", UnicodeError)
	UnicodeEncodeError        = builtinException("UnicodeEncodeError", UnicodeError)
	UnicodeTranslateError     = builtinException("UnicodeTranslateError", UnicodeError)
	Warning                   = builtinException("Warning", ExceptionType)
	BytesWarning              = builtinException("BytesWarning", Warning)
	DeprecationWarning        = builtinException("DeprecationWarning", Warning)
	EncodingWarning           = builtinException("EncodingWarning", Warning)
	FutureWarning             = builtinException("FutureWarning", Warning)
	ImportWarning             = builtinException("ImportWarning", Warning)
	PendingDeprecationWarning = builtinException("PendingDeprecationWarning", Warning)
	ResourceWarning           = builtinException("ResourceWarning", Warning)
	RuntimeWarning            = builtinException("RuntimeWarning", Warning)
	SyntaxWarning             = builtinException("SyntaxWarning", Warning)
	UnicodeWarning            = builtinException("UnicodeWarning", Warning)
	UserWarning               = builtinException("UserWarning", Warning)
	ExceptionGroup            = builtinException("ExceptionGroup", BaseExceptionGroup, ExceptionType)
)

// BuiltinExceptions lists them, each after its bases.
var BuiltinExceptions []*Type

func builtinException(name string, bases ...*Type) *Type {
	typ := NewType(name, 0, bases...)
	typ.layout = typ.MRO[len(typ.MRO)-2]
	BuiltinExceptions = append(BuiltinExceptions, typ)
	return typ
}

// builtinSubclasses lists bool and the builtin exceptions that name typ as a base, by name as CPython has them.
func builtinSubclasses(typ *Type) []*Type {
	found := slices.DeleteFunc(append([]*Type{BoolType}, BuiltinExceptions...), func(other *Type) bool { return !slices.Contains(other.Bases, typ) })
	slices.SortFunc(found, func(a, b *Type) int {
		if a == ExceptionGroup || b == ExceptionGroup { // it is made after all the others
			return slices.Index(BuiltinExceptions, a) - slices.Index(BuiltinExceptions, b)
		}
		return strings.Compare(a.Name, b.Name)
	})
	return found
}

// NewExceptionType declares an exception class of a module written in Go. Call it from the module's init, not earlier.
func NewExceptionType(name string, bases ...*Type) *Type {
	typ := NewType(name, 0, bases...)
	typ.layout = BaseException
	typ.inheritSlots()
	return typ
}

// inheritSlots copies the first base's slots, without making methods of them that would hide a second base's.
func (typ *Type) inheritSlots() { typ.Slots, typ.inheritsSlots = typ.Bases[0].Slots, true }

// DefineException is Define for a builtin exception class. Change gets its inherited slots, and its subclasses inherit the result.
func (typ *Type) DefineException(change func(*Slots), attributes func(*Definition)) {
	if change != nil {
		change(&typ.Slots)
		typ.inheritsSlots = false
	}
	typ.Define(nil, attributes)
	for _, other := range BuiltinExceptions {
		if other.inheritsSlots {
			other.inheritSlots()
		}
	}
}
