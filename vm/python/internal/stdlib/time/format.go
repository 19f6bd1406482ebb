package time

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"notional/vm/python/internal/py"
)

// checkedFields is readFields for a time that is to be written out. A month, day or day of the year may be 0 for 1.
func checkedFields(t *py.Interp, function string, v py.Value) (fields, error) {
	f, err := readFields(t, function, v)
	if err != nil {
		return f, err
	}
	for _, field := range [...]struct {
		name        string
		value, most int
	}{
		{"month", f.month, 12}, {"day of month", f.day, 31}, {"hour", f.hour, 23}, {"minute", f.minute, 59}, {"seconds", f.second, 61},
		{"day of week", (f.weekday + 1) % 7, 6}, {"day of year", f.yearDay, 366},
	} {
		if field.value < 0 || field.value > field.most {
			return f, py.ValueError.New("%s out of range", field.name)
		}
	}
	f.month, f.day, f.yearDay, f.weekday = max(f.month, 1), max(f.day, 1), max(f.yearDay, 1), (f.weekday+7)%7
	return f, nil
}

func asctime(t *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
	f, err := checkedFields(t, "asctime", args.Get(0))
	if err != nil {
		return py.Value{}, err
	}
	return py.NewStr(f.format(t, "%c")), nil
}

func strftime(t *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
	layout, ok := py.AsString(args[0])
	if !ok {
		return py.Value{}, py.TypeError.New("strftime() argument 1 must be str, not %s", py.ArgumentTypeName(args[0]))
	}
	if strings.Contains(layout, "\x00") {
		return py.Value{}, py.ValueError.New("embedded null character")
	}
	f, err := checkedFields(t, "strftime", args.Get(1))
	if err != nil {
		return py.Value{}, err
	}
	return py.NewStr(f.format(t, layout)), nil
}

// format follows the GNU C library in the C locale, with its flags and widths, as in %-d.
func (f *fields) format(t *py.Interp, layout string) string {
	const widest = 1024
	var out strings.Builder
	for {
		before, rest, found := strings.Cut(layout, "%")
		if out.WriteString(before); !found {
			return out.String()
		}
		afterFlags := strings.TrimLeft(rest, "-_0^#")
		afterWidth := strings.TrimLeft(afterFlags, "0123456789")
		flags, code := rest[:len(rest)-len(afterFlags)], strings.TrimPrefix(strings.TrimPrefix(afterWidth, "E"), "O")
		text, width, pad, known := "", 0, byte(' '), false
		if code != "" {
			text, width, pad, known = f.directive(t, code[0])
		}
		if layout = rest; !known {
			out.WriteByte('%')
			continue
		}
		for _, flag := range flags {
			switch flag {
			case '-':
				width = 0
			case '_':
				pad = ' '
			case '0':
				pad = '0'
			default:
				text = strings.ToUpper(text)
			}
		}
		chosen, _ := strconv.Atoi(afterFlags[:len(afterFlags)-len(afterWidth)])
		out.WriteString(strings.Repeat(string(pad), max(0, max(width, min(chosen, widest))-len(text))) + text)
		layout = code[1:]
	}
}

// directive is the text for one letter, and how it is padded.
func (f *fields) directive(t *py.Interp, code byte) (text string, width int, pad byte, known bool) {
	if n, width, known := f.number(t, code); known {
		if pad = '0'; code == 'e' || code == 'k' || code == 'l' {
			pad = ' '
		}
		return strconv.Itoa(n), width, pad, true
	}
	day, month := time.Weekday((f.weekday+1)%7).String(), time.Month(f.month).String()
	switch code {
	case 'A':
		text = day
	case 'a':
		text = day[:3]
	case 'B':
		text = month
	case 'b', 'h':
		text = month[:3]
	case 'p':
		text = [...]string{"AM", "PM"}[f.hour/12]
	case 'P':
		text = [...]string{"am", "pm"}[f.hour/12]
	case 'Z':
		text = f.zone
	case 'z':
		if minutes := f.offset / 60; f.daylight >= 0 {
			text = fmt.Sprintf("%+05d", minutes/60*100+minutes%60)
		}
	default:
		index := strings.IndexByte("cDxFTXRrnt%", code)
		if index < 0 {
			return "", 0, 0, false
		}
		text = [...]string{
			"%a %b %e %H:%M:%S %Y", "%m/%d/%y", "%m/%d/%y", "%Y-%m-%d", "%H:%M:%S", "%H:%M:%S", "%H:%M", "%I:%M:%S %p", "\n", "\t", "%",
		}[index]
		text = f.format(t, text)
	}
	return text, 0, ' ', true
}

func (f *fields) number(t *py.Interp, code byte) (n, width int, known bool) {
	fromSunday := (f.weekday + 1) % 7
	// A week belongs to the year of its Thursday.
	thursday := time.Date(f.year, time.January, f.yearDay+3-f.weekday, 0, 0, 0, 0, time.UTC)
	switch width = 2; code {
	case 'Y':
		n, width = f.year, 0
	case 'G':
		n, width = thursday.Year(), 0
	case 'C':
		n = f.year / 100
	case 'y':
		n = (f.year%100 + 100) % 100
	case 'g':
		n = thursday.Year() % 100
	case 'm':
		n = f.month
	case 'd', 'e':
		n = f.day
	case 'j':
		n, width = f.yearDay, 3
	case 'u':
		n, width = f.weekday+1, 0
	case 'w':
		n, width = fromSunday, 0
	case 'U':
		n = (f.yearDay + 6 - fromSunday) / 7
	case 'W':
		n = (f.yearDay + 6 - f.weekday) / 7
	case 'V':
		n = (thursday.YearDay()-1)/7 + 1
	case 'H', 'k':
		n = f.hour
	case 'I', 'l':
		n = (f.hour+11)%12 + 1
	case 'M':
		n = f.minute
	case 'S':
		n = f.second
	case 's':
		n, width = int(f.local(t).Unix()), 0
	default:
		return 0, 0, false
	}
	return n, width, true
}
