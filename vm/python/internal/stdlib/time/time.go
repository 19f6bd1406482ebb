// Package time is the module _time: the clocks and the calendar that time.py is built on.
package time

import (
	"math"
	"time"

	"notional/vm"
	"notional/vm/python/internal/exceptions"
	"notional/vm/python/internal/py"
)

// start is when the run first asked how long it has been going.
type start struct {
	at time.Time
	// slept is left out of the time that the processor has spent.
	slept time.Duration
}

func elapsed(t *py.Interp) time.Duration {
	now, began := t.Host.Now(), py.State[start](t)
	if began.at.IsZero() {
		began.at = now
	}
	return now.Sub(began.at)
}

func init() { py.GoModules["_time"] = define }

func define(_ *py.Interp, d *py.Definition) error {
	clock := func(name string, read func(*py.Interp) time.Duration) {
		d.Function(name+"()", func(t *py.Interp, _ py.Value, _ py.Args) (py.Value, error) { return vm.Float(read(t).Seconds()), nil })
		d.Function(name+"_ns()", func(t *py.Interp, _ py.Value, _ py.Args) (py.Value, error) { return vm.Int(read(t)), nil })
	}
	clock("time", func(t *py.Interp) time.Duration { return time.Duration(t.Host.Now().UnixNano()) })
	for _, name := range []string{"monotonic", "perf_counter"} {
		clock(name, func(t *py.Interp) time.Duration { return time.Second + elapsed(t) })
	}
	for _, name := range []string{"process_time", "thread_time"} {
		clock(name, func(t *py.Interp) time.Duration { return time.Millisecond + elapsed(t) - py.State[start](t).slept })
	}
	d.Function("sleep(seconds, /)", sleep)
	d.Function("split(seconds, local, /)", split)
	d.Function("mktime(tuple, /)", mktime)
	d.Function("strftime(format, tuple=, /)", strftime)
	d.Function("asctime(tuple=, /)", asctime)
	return nil
}

func seconds(t *py.Interp, v py.Value) (float64, error) {
	if !py.IsA(v, py.FloatType) {
		if _, err := t.Index(v); err != nil {
			return 0, err
		}
	}
	x, err := t.Float(v)
	if math.IsNaN(x) {
		err = py.ValueError.New("Invalid value NaN (not a number)")
	}
	return x, err
}

func sleep(t *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
	length, err := seconds(t, args[0])
	switch {
	case err != nil:
	case math.Abs(length) >= math.MaxInt64/1e9:
		err = py.OverflowError.New("timestamp out of range for platform time_t")
	case length < 0:
		err = py.ValueError.New("sleep length must be non-negative")
	default:
		before := elapsed(t)
		err = t.Host.Sleep(time.Duration(math.Ceil(length * 1e9)))
		py.State[start](t).slept += elapsed(t) - before
	}
	return py.None, err
}

// split gives the nine fields of a struct_time, and the zone's name and offset.
func split(t *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
	moment := t.Host.Now()
	if args.Given(0) {
		since, err := seconds(t, args[0])
		switch {
		case err != nil:
			return py.Value{}, err
		case math.Abs(since) >= math.MaxInt64:
			return py.Value{}, py.OverflowError.New("timestamp out of range for platform time_t")
		case math.Abs(since) >= math.MaxInt32*365.2425*86400:
			return py.Value{}, exceptions.FromErrno(exceptions.TooLarge)
		}
		moment = time.Unix(int64(math.Floor(since)), 0).In(moment.Location())
	}
	if args[1] != py.True {
		moment = moment.In(time.FixedZone("GMT", 0))
	}
	f := fieldsOf(moment)
	var items []py.Value
	for _, n := range f.numbers() {
		items = append(items, vm.Int(*n))
	}
	return t.NewTuple(append(items, py.NewStr(f.zone), vm.Int(f.offset))...), nil
}

// fields is a struct_time.
type fields struct {
	year, month, day, hour, minute, second, weekday, yearDay, daylight int

	zone   string
	offset int
}

func (f *fields) numbers() [9]*int {
	return [...]*int{&f.year, &f.month, &f.day, &f.hour, &f.minute, &f.second, &f.weekday, &f.yearDay, &f.daylight}
}

func fieldsOf(moment time.Time) fields {
	f := fields{
		year: moment.Year(), month: int(moment.Month()), day: moment.Day(), hour: moment.Hour(), minute: moment.Minute(),
		second: moment.Second(), weekday: (int(moment.Weekday()) + 6) % 7, yearDay: moment.YearDay(),
	}
	if f.zone, f.offset = moment.Zone(); moment.IsDST() {
		f.daylight = 1
	}
	return f
}

// readFields reads a struct_time or a tuple like it, and takes the present for the zero Value.
func readFields(t *py.Interp, function string, v py.Value) (f fields, err error) {
	tuple, ok := py.As[vm.Tuple](v)
	switch {
	case !v.IsBound():
		return fieldsOf(t.Host.Now()), nil
	case !ok:
		return f, py.TypeError.New("Tuple or struct_time argument required")
	case len(tuple.Items) != len(f.numbers()):
		return f, py.TypeError.New("%s(): illegal time tuple argument", function)
	}
	for i, place := range f.numbers() {
		if *place, err = t.ClampedInt(tuple.Items[i]); err != nil {
			return f, err
		} else if *place > math.MaxInt32 {
			return f, py.OverflowError.New("signed integer is greater than maximum")
		} else if *place < math.MinInt32 {
			return f, py.OverflowError.New("signed integer is less than minimum")
		}
	}
	if f.year < math.MinInt32+1900 {
		return f, py.OverflowError.New("year out of range")
	}
	zone, err := t.FindAttr(v, "tm_zone")
	if f.zone, ok = py.AsString(zone); !ok && f.daylight >= 0 {
		f.zone, _ = f.local(t).Zone()
	} else if ok {
		zone, err = t.FindAttr(v, "tm_gmtoff")
		offset, _ := py.AsInt(zone)
		f.offset = int(offset)
	}
	return f, err
}

func (f *fields) local(t *py.Interp) time.Time {
	return time.Date(f.year, time.Month(f.month), f.day, f.hour, f.minute, f.second, 0, t.Host.Now().Location())
}

func mktime(t *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
	f, err := readFields(t, "mktime", args[0])
	return vm.Float(float64(f.local(t).Unix())), err
}
