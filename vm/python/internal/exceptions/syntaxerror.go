package exceptions

import (
	"fmt"
	"strings"

	"notional/vm/python/internal/py"
)

// locationFields are in the order of the tuple that is a SyntaxError's second argument.
var locationFields = [...]string{"filename", "lineno", "offset", "text", "end_lineno", "end_offset"}

// NewSyntaxError makes an exception of SyntaxError or a subclass. Location is as in that tuple.
func NewSyntaxError(t *py.Interp, class *py.Type, message string, location ...py.Value) *py.Exception {
	e := class.With(py.NewStr(message))
	if e.SetField("msg", e.Args[0]); len(location) > 0 {
		e.Args = append(e.Args, t.NewTuple(location...))
	}
	locate(e, location)
	return e
}

func locate(e *py.Exception, location py.Args) {
	for i, name := range locationFields {
		e.SetField(name, location.Get(i))
	}
}

func init() {
	py.SyntaxError.DefineException(func(slots *py.Slots) {
		inherited := slots.Init
		slots.Init = func(t *py.Interp, self py.Value, args []py.Value, keywords []string) error {
			if err := inherited(t, self, args, keywords); err != nil {
				return err
			}
			return initSyntaxError(t, py.Self[py.Exception](self), args)
		}
		slots.Str = syntaxErrorText
	}, func(d *py.Definition) {
		for _, name := range append([]string{"msg", "print_file_and_line"}, locationFields[:]...) {
			d.ExceptionField(name, nil)
		}
	})
}

func initSyntaxError(t *py.Interp, e *py.Exception, args py.Args) error {
	if e.SetField("msg", args.Get(0)); len(args) != 2 {
		return nil
	}
	location, err := t.Collect(args[1])
	switch count := len(location); {
	case err != nil:
		return err
	case count < 4:
		return py.TypeError.New("function takes at least 4 arguments (%d given)", count)
	case count > 6:
		return py.TypeError.New("function takes at most 6 arguments (%d given)", count)
	case count == 5:
		return py.TypeError.New("end_offset must be provided when end_lineno is provided")
	}
	locate(e, location)
	return nil
}

func syntaxErrorText(t *py.Interp, self py.Value) (string, error) {
	e := py.Self[py.Exception](self)
	message, err := t.Str(py.OrNone(e.Field("msg")))
	var place []string
	if path, ok := py.AsString(e.Field("filename")); ok {
		place = append(place, path[strings.LastIndexByte(path, '/')+1:])
	}
	if line := e.Field("lineno"); line.IsInt() {
		place = append(place, fmt.Sprint("line ", line.Int()))
	}
	if place != nil {
		message += " (" + strings.Join(place, ", ") + ")"
	}
	return message, err
}
