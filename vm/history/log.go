package history

import (
	"slices"
	"time"
	"unsafe"

	"notional/vm"
)

// keptOutput bounds the copy of the program's output.
const keptOutput = 1 << 20

// log is a vm.Host that records the answers of the real one, and gives them again in a replay.
type log struct {
	live vm.Host
	wake <-chan struct{}
	busy func() error

	cursor    cursor
	answers   []answer
	forgotten int   // how many answers came before those
	payload   int64 // the bytes of the lines and replies in answers
	shown     int64 // how much output the real host has had
	output    []byte

	unread  []string    // lines given back by a lost future
	reading chan string // a read that outlasted its wait
}

// cursor is how far a run has come through the log.
type cursor struct {
	answers int
	written int64
}

// answer is a time in nanoseconds, some entropy, a line, or a *vm.FileReply. A plain success is the zero answer.
type answer struct {
	number uint64
	detail any
}

func (a answer) payload() int64 {
	switch detail := a.detail.(type) {
	case string:
		return int64(len(detail)) + int64(unsafe.Sizeof(detail))
	case *vm.FileReply:
		size := len(detail.Data) + int(unsafe.Sizeof(*detail))
		for _, name := range detail.Names {
			size += len(name) + int(unsafe.Sizeof(name))
		}
		return int64(size)
	}
	return 0
}

func (l *log) size() int64 {
	return int64(cap(l.answers))*int64(unsafe.Sizeof(answer{})) + l.payload + int64(cap(l.output))
}

func (l *log) replay() (answer, bool) {
	index := l.cursor.answers - l.forgotten
	if index >= len(l.answers) {
		return answer{}, false
	}
	l.cursor.answers++
	return l.answers[index], true
}

func (l *log) record(a answer) answer {
	l.answers, l.payload = append(l.answers, a), l.payload+a.payload()
	l.cursor.answers++
	return a
}

func (l *log) truncate(keepInput bool) {
	kept := l.cursor.answers - l.forgotten
	var lines []string
	for _, lost := range l.answers[kept:] {
		l.payload -= lost.payload()
		if line, ok := lost.detail.(string); ok && keepInput {
			lines = append(lines, line)
		}
	}
	l.answers, l.unread = slices.Delete(l.answers, kept, len(l.answers)), append(lines, l.unread...)
	l.shown, l.output = l.cursor.written, l.output[:min(int64(len(l.output)), l.cursor.written)]
}

func (l *log) forget(before cursor) {
	count := before.answers - l.forgotten
	for _, lost := range l.answers[:count] {
		l.payload -= lost.payload()
	}
	l.answers, l.forgotten = slices.Clone(l.answers[count:]), before.answers
}

func (l *log) Write(stream vm.Stream, text string) {
	if l.cursor.written += int64(len(text)); l.cursor.written > l.shown {
		l.shown = l.cursor.written
		l.output = append(l.output, text[:min(len(text), keptOutput-len(l.output))]...)
		l.live.Write(stream, text)
	}
}

func (l *log) ReadLine() (string, error) {
	if logged, ok := l.replay(); ok {
		line, _ := logged.detail.(string)
		return line, nil
	}
	var line string
	if len(l.unread) > 0 {
		line, l.unread = l.unread[0], l.unread[1:]
	} else {
		if l.reading == nil {
			l.reading = make(chan string, 1)
			go func(lines chan<- string) {
				line, _ := l.live.ReadLine() // nothing interrupts the real host under a debugger
				lines <- line
			}(l.reading)
		}
		var err error
		if line, err = await(l, l.reading); err != nil {
			return "", err
		}
		l.reading = nil
	}
	l.record(answer{detail: line})
	return line, nil
}

func (l *log) Sleep(duration time.Duration) error {
	if _, ok := l.replay(); ok {
		return nil
	}
	timer := time.NewTimer(duration)
	defer timer.Stop()
	_, err := await(l, timer.C)
	if err == nil {
		l.record(answer{})
	}
	return err
}

func await[T any](l *log, event <-chan T) (result T, err error) {
	for err == nil {
		select {
		case result = <-event:
			return result, nil
		case <-l.wake:
			err = l.busy()
		}
	}
	return result, err
}

func (l *log) Now() time.Time {
	logged, ok := l.replay()
	if !ok {
		logged = l.record(answer{number: uint64(l.live.Now().UnixNano())})
	}
	return time.Unix(0, int64(logged.number))
}

func (l *log) Entropy() uint64 {
	logged, ok := l.replay()
	if !ok {
		logged = l.record(answer{number: l.live.Entropy()})
	}
	return logged.number
}

func (l *log) File(request vm.FileRequest) vm.FileReply {
	logged, ok := l.replay()
	if !ok {
		reply := l.live.File(request)
		if reply.Errno != 0 || request.Operation != vm.WriteFile || reply.Size != 0 {
			logged.detail = &reply
		}
		l.record(logged)
	}
	if reply, ok := logged.detail.(*vm.FileReply); ok {
		return *reply
	}
	return vm.FileReply{}
}

type detached struct{ vm.Host }

func (detached) Write(vm.Stream, string)   {}
func (detached) ReadLine() (string, error) { return "", nil }
func (detached) Sleep(time.Duration) error { return nil }

func (d detached) File(request vm.FileRequest) vm.FileReply {
	const readOnlyFileSystem = 30
	switch request.Operation {
	case vm.ReadFile, vm.StatFile, vm.ListFolder, vm.ResolvePath:
	case vm.WorkingFolder:
		request.Path = ""
	default:
		return vm.FileReply{Errno: readOnlyFileSystem}
	}
	return d.Host.File(request)
}
