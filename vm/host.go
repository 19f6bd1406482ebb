package vm

import "time"

// Host is all that a program can reach outside the machine, so a run is a
// function of its sources and of what the Host answers.
type Host interface {
	Write(stream Stream, text string)
	// ReadLine is the next line of standard input with its line end, or "" at the end.
	// An error is an interruption, to be raised in the program.
	ReadLine() (string, error)
	Now() time.Time
	// Sleep's error is an interruption too.
	Sleep(time.Duration) error
	Entropy() uint64
	File(FileRequest) FileReply
}

// Stream is standard output or standard error.
type Stream uint8

// The streams.
const (
	Stdout Stream = iota
	Stderr
)

// FileOperation is something done to a path. None leaves a file open, so a checkpoint has no handles to save.
type FileOperation uint8

// The operations.
const (
	ReadFile      FileOperation = iota // all of it, as Data
	CreateFile                         // if it is missing; it must be writable
	CreateNewFile                      // failing if it exists
	WriteFile                          // Data at Offset, or at the end if that is -1
	TruncateFile                       // to the size Offset
	StatFile                           // IsFolder, Size and Modified
	ListFolder                         // Names, sorted
	MakeFolder
	RemoveFile
	RemoveFolder
	RenameFile      // to the path in Data
	ResolvePath     // the absolute path without symbolic links, as Data
	WorkingFolder   // as Data; it first changes to Path unless that is empty
	ListEnvironment // the environment variables, as Names of the form NAME=value
)

// FileRequest asks for one operation. A relative Path starts at the program's working folder.
type FileRequest struct {
	Operation FileOperation
	Path      string
	Data      string
	Offset    int64
}

// FileReply is the answer to a FileRequest.
type FileReply struct {
	// Errno is 0 on success, and otherwise Linux's number for the failure on every platform.
	Errno    int
	Data     string
	Names    []string
	IsFolder bool
	Size     int64
	Modified time.Time
}
