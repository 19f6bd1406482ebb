// Package exceptions gives their behaviour to the builtin exception classes that have more than a message.
package exceptions

import (
	"fmt"
	"slices"

	"notional/vm"
	"notional/vm/python/internal/py"
)

// Errno is one of Linux's error numbers, which programs see on every platform.
type Errno struct {
	Number     int
	Name, Text string
	class      **py.Type
}

// The error numbers that the runtime itself gives.
const (
	BadDescriptor   = 9
	NoSuchFile      = 2
	InvalidArgument = 22
	TooLarge        = 75
)

// Errnos lists the numbers that have a name.
var Errnos = [...]Errno{
	{1, "EPERM", "Operation not permitted", &py.PermissionError},
	{2, "ENOENT", "No such file or directory", &py.FileNotFoundError},
	{3, "ESRCH", "No such process", &py.ProcessLookupError},
	{4, "EINTR", "Interrupted system call", &py.InterruptedError},
	{5, "EIO", "Input/output error", nil},
	{6, "ENXIO", "No such device or address", nil},
	{7, "E2BIG", "Argument list too long", nil},
	{8, "ENOEXEC", "Exec format error", nil},
	{9, "EBADF", "Bad file descriptor", nil},
	{10, "ECHILD", "No child processes", &py.ChildProcessError},
	{11, "EAGAIN", "Resource temporarily unavailable", &py.BlockingIOError},
	{12, "ENOMEM", "Cannot allocate memory", nil},
	{13, "EACCES", "Permission denied", &py.PermissionError},
	{14, "EFAULT", "Bad address", nil},
	{15, "ENOTBLK", "Block device required", nil},
	{16, "EBUSY", "Device or resource busy", nil},
	{17, "EEXIST", "File exists", &py.FileExistsError},
	{18, "EXDEV", "Invalid cross-device link", nil},
	{19, "ENODEV", "No such device", nil},
	{20, "ENOTDIR", "Not a directory", &py.NotADirectoryError},
	{21, "EISDIR", "Is a directory", &py.IsADirectoryError},
	{22, "EINVAL", "Invalid argument", nil},
	{23, "ENFILE", "Too many open files in system", nil},
	{24, "EMFILE", "Too many open files", nil},
	{25, "ENOTTY", "Inappropriate ioctl for device", nil},
	{26, "ETXTBSY", "Text file busy", nil},
	{27, "EFBIG", "File too large", nil},
	{28, "ENOSPC", "No space left on device", nil},
	{29, "ESPIPE", "Illegal seek", nil},
	{30, "EROFS", "Read-only file system", nil},
	{31, "EMLINK", "Too many links", nil},
	{32, "EPIPE", "Broken pipe", &py.BrokenPipeError},
	{33, "EDOM", "Numerical argument out of domain", nil},
	{34, "ERANGE", "Numerical result out of range", nil},
	{35, "EDEADLOCK", "Resource deadlock avoided", nil},
	{36, "ENAMETOOLONG", "File name too long", nil},
	{37, "ENOLCK", "No locks available", nil},
	{38, "ENOSYS", "Function not implemented", nil},
	{39, "ENOTEMPTY", "Directory not empty", nil},
	{40, "ELOOP", "Too many levels of symbolic links", nil},
	{61, "ENODATA", "No data available", nil},
	{62, "ETIME", "Timer expired", nil},
	{75, "EOVERFLOW", "Value too large for defined data type", nil},
	{84, "EILSEQ", "Invalid or incomplete multibyte or wide character", nil},
	{88, "ENOTSOCK", "Socket operation on non-socket", nil},
	{89, "EDESTADDRREQ", "Destination address required", nil},
	{90, "EMSGSIZE", "Message too long", nil},
	{91, "EPROTOTYPE", "Protocol wrong type for socket", nil},
	{92, "ENOPROTOOPT", "Protocol not available", nil},
	{93, "EPROTONOSUPPORT", "Protocol not supported", nil},
	{94, "ESOCKTNOSUPPORT", "Socket type not supported", nil},
	{95, "ENOTSUP", "Operation not supported", nil},
	{96, "EPFNOSUPPORT", "Protocol family not supported", nil},
	{97, "EAFNOSUPPORT", "Address family not supported by protocol", nil},
	{98, "EADDRINUSE", "Address already in use", nil},
	{99, "EADDRNOTAVAIL", "Cannot assign requested address", nil},
	{100, "ENETDOWN", "Network is down", nil},
	{101, "ENETUNREACH", "Network is unreachable", nil},
	{102, "ENETRESET", "Network dropped connection on reset", nil},
	{103, "ECONNABORTED", "Software caused connection abort", &py.ConnectionAbortedError},
	{104, "ECONNRESET", "Connection reset by peer", &py.ConnectionResetError},
	{105, "ENOBUFS", "No buffer space available", nil},
	{106, "EISCONN", "Transport endpoint is already connected", nil},
	{107, "ENOTCONN", "Transport endpoint is not connected", nil},
	{108, "ESHUTDOWN", "Cannot send after transport endpoint shutdown", &py.BrokenPipeError},
	{109, "ETOOMANYREFS", "Too many references: cannot splice", nil},
	{110, "ETIMEDOUT", "Connection timed out", &py.TimeoutError},
	{111, "ECONNREFUSED", "Connection refused", &py.ConnectionRefusedError},
	{112, "EHOSTDOWN", "Host is down", nil},
	{113, "EHOSTUNREACH", "No route to host", nil},
	{114, "EALREADY", "Operation already in progress", &py.BlockingIOError},
	{115, "EINPROGRESS", "Operation now in progress", &py.BlockingIOError},
	{116, "ESTALE", "Stale file handle", nil},
	{122, "EDQUOT", "Disk quota exceeded", nil},
	{125, "ECANCELED", "Operation canceled", nil},
}

func describe(number int) Errno {
	if index := slices.IndexFunc(Errnos[:], func(e Errno) bool { return e.Number == number }); index >= 0 {
		return Errnos[index]
	}
	return Errno{Text: fmt.Sprint("Unknown error ", number)}
}

// Strerror is os.strerror.
func Strerror(number int) string { return describe(number).Text }

func classFor(number int) *py.Type {
	if class := describe(number).class; class != nil {
		return *class
	}
	return py.OSError
}

// FromErrno is the OSError for a failure that concerns up to two paths.
func FromErrno(number int, paths ...py.Value) *py.Exception {
	failure := classFor(number).With(vm.Int(number), py.NewStr(Strerror(number)))
	failure.SetField("errno", failure.Args[0])
	failure.SetField("strerror", failure.Args[1])
	failure.SetField("filename", py.Args(paths).Get(0))
	failure.SetField("filename2", py.Args(paths).Get(1))
	return failure
}

func init() {
	py.OSError.DefineException(func(slots *py.Slots) {
		inherited := *slots
		slots.New = func(t *py.Interp, class *py.Type, args []py.Value, keywords []string) (py.Value, error) {
			if number, ok := py.AsInt(py.Args(args).Get(0)); ok && class == py.OSError && 2 <= len(args) && len(args) <= 5 {
				class = classFor(int(number))
			}
			if _, overridden := class.Lookup("__init__").Object().(*vm.Closure); overridden {
				args, keywords = nil, nil // its __init__ decides what they are
			}
			return inherited.New(t, class, args, keywords)
		}
		slots.Init = func(t *py.Interp, self py.Value, args []py.Value, keywords []string) error {
			err := inherited.Init(t, self, args, keywords)
			if err == nil && 2 <= len(args) && len(args) <= 5 {
				initOSError(py.Self[py.Exception](self), args)
			}
			return err
		}
		slots.Str = func(t *py.Interp, self py.Value) (string, error) {
			e := py.Self[py.Exception](self)
			if !e.Field("filename").IsBound() && (!e.Field("errno").IsBound() || !e.Field("strerror").IsBound()) {
				return inherited.Str(t, self)
			}
			return osErrorText(t, e)
		}
	}, func(d *py.Definition) {
		for _, name := range []string{"errno", "strerror", "filename", "filename2"} {
			d.ExceptionField(name, nil)
		}
		d.Property("characters_written", func(_ *py.Interp, self py.Value) (py.Value, error) {
			if count := py.Self[py.Exception](self).Field("characters_written"); count.IsBound() {
				return count, nil
			}
			return py.Value{}, py.AttributeError.New("characters_written")
		}, func(_ *py.Interp, self, value py.Value) error {
			py.Self[py.Exception](self).SetField("characters_written", value)
			return nil
		})
	})
}

func initOSError(e *py.Exception, args py.Args) {
	e.SetField("errno", args[0])
	e.SetField("strerror", args[1])
	switch {
	case !args.Given(2):
	case e.Type() == py.BlockingIOError && py.HasIndex(args[2]):
		e.SetField("characters_written", args[2])
	default:
		if e.SetField("filename", args[2]); args.Given(4) {
			e.SetField("filename2", args[4])
		}
		e.Args = e.Args[:2]
	}
}

func osErrorText(t *py.Interp, e *py.Exception) (string, error) {
	text := ""
	for _, part := range [...]struct {
		before, field string
		show          func(py.Value) (string, error)
	}{{"[Errno ", "errno", t.Str}, {"] ", "strerror", t.Str}, {": ", "filename", t.Repr}, {" -> ", "filename2", t.Repr}} {
		value := e.Field(part.field)
		if !value.IsBound() && part.field[0] == 'f' {
			break
		}
		shown, err := part.show(py.OrNone(value))
		if err != nil {
			return "", err
		}
		text += part.before + shown
	}
	return text, nil
}
