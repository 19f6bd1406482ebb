package page

import (
	"compress/gzip"
	"encoding/base64"
	"encoding/json"
	"io"
	"net/http"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"notional/analysis/source"
	"notional/vm"
	"notional/vm/debug"
	"notional/vm/host"
	"notional/vm/python"
)

func load(t *testing.T, text string, stdin io.Reader) (*vm.Machine, vm.Program) {
	t.Helper()
	m := vm.New(host.New(host.Options{Stdin: stdin}))
	program, err := python.Language{}.Load(m, source.New("/home/teacher/main.py", text), vm.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return m, program
}

func equal(t *testing.T, got, want any) {
	t.Helper()
	if difference := cmp.Diff(want, got); difference != "" {
		t.Fatalf("(-want +got):\n%s", difference)
	}
}

// played is a Player as a page sees it.
type played struct {
	*Player
	t      *testing.T
	Status Status
	Scene  scene
}

func play(t *testing.T, text string, size debug.Size) *played {
	t.Helper()
	keyboard := NewKeyboard()
	m, program := load(t, text, keyboard)
	player, err := NewPlayer(m, program, keyboard, size, nil)
	if err != nil {
		t.Fatal(err)
	}
	return (&played{Player: player, t: t}).do(Query{Do: "size", Text: size.String()})
}

func (p *played) do(query Query) *played {
	p.t.Helper()
	if err := p.Order(query); err != nil {
		p.t.Fatal(err)
	}
	p.Scene = scene{}
	if err := json.Unmarshal(encode(p.Watch(0)), p); err != nil {
		p.t.Fatal(err)
	}
	return p
}

func (p *played) line() int { return p.Scene.Picture.Frames[0].Line }

type unpacked struct {
	Files     []file
	Chronicle struct{ Scopes []scope }
	Shots     []struct {
		At                 moment
		Frames             []frame
		Y                  []string
		Ending             *ending
		Narration, Printed string
	}
}

func record(t *testing.T, text string, size debug.Size, steps int) (Saved, unpacked) {
	t.Helper()
	m, program := load(t, text, strings.NewReader("Ada\n"))
	session, err := NewSession(m, program, nil)
	if err != nil {
		t.Fatal(err)
	}
	defer session.Close()
	page := Record(session, size, steps, nil)
	packed := regexp.MustCompile(`type="text/plain">([^<]*)<`).FindStringSubmatch(page.HTML)[1]
	var run unpacked
	reader, err := gzip.NewReader(base64.NewDecoder(base64.StdEncoding, strings.NewReader(packed)))
	if err == nil {
		err = json.NewDecoder(reader).Decode(&run)
	}
	if err != nil {
		t.Fatal(err)
	}
	return page, run
}

const varied = `def twice(n):
    yield n
    yield n
def sign(n):
    print("sign", n)
    return -n
xs = sorted(twice(2), key=sign)
try:
    xs[5]
except IndexError:
    xs.append([n for n in xs])
print(xs)
`

func TestARecordingHasTheStopsOfTheDebugger(t *testing.T) {
	for size := debug.Line; size <= debug.Microcode; size++ {
		t.Run(size.String(), func(t *testing.T) {
			saved, run := record(t, varied, size, DefaultSteps)
			p, printed := play(t, varied, size), ""
			for _, shot := range run.Shots {
				if shot.Ending != nil && size == debug.Microcode {
					p.do(Query{Do: "end"}) // a recording leaves out the commands that pop the last frame
				}
				live := p.Scene.Picture
				printed += shot.Printed
				equal(t, []any{shot.At, shot.Frames, shot.Y, shot.Ending, printed}, []any{live.At, live.Frames, live.Y, live.Ending, p.Scene.Output})
				equal(t, shot.Narration, live.Narration)
				p.do(Query{Do: "forward"})
			}
			equal(t, printed, "sign 2\nsign 2\n[2, 2, [2, 2]]\n")
			equal(t, []any{saved.Partial, p.Scene.Picture.Ending, run.Files[0].Name}, []any{false, &ending{}, "main.py"})
		})
	}
}

func TestARecordingOfAnEndlessRunIsPartial(t *testing.T) {
	saved, run := record(t, "name = input()\nwhile True:\n    print(name)\n", debug.Line, 10)
	equal(t, []any{saved.Partial, saved.Steps, len(run.Shots), run.Shots[9].Printed, run.Shots[9].Ending}, []any{true, 10, 10, "Ada\n", (*ending)(nil)})
}

func TestARecordingEndsAtTheRaiseAndKeepsLaterOutput(t *testing.T) {
	_, run := record(t, "try:\n    1 / 0\nfinally:\n    print('tidy')\n", debug.Line, DefaultSteps)
	printed, last := "", run.Shots[len(run.Shots)-1]
	for _, shot := range run.Shots {
		printed += shot.Printed
	}
	equal(t, []any{printed, last.Frames[0].Line, last.Ending}, []any{"tidy\n", 2, &ending{"ZeroDivisionError: division by zero"}})
}

func TestTheCallTree(t *testing.T) {
	_, run := record(t, "def fib(n):\n    return n if n < 2 else fib(n - 1) + fib(n - 2)\nfib(3)\n", debug.Line, DefaultSteps)
	var calls []string
	for _, scope := range run.Chronicle.Scopes[1:] {
		calls = append(calls, scope.Caller+">"+scope.Key+" "+scope.Call+"="+scope.Result)
	}
	equal(t, calls, []string{">1 fib(3)=2", "1>2 fib(2)=1", "2>3 fib(1)=1", "2>4 fib(0)=0", "1>5 fib(1)=1"})
}

func TestAPictureOfMuchIsSmall(t *testing.T) {
	p := play(t, "import math\nfrom math import sqrt\nroot = sqrt\nxs = [[n] for n in range(5000)]\ndef down(n):\n    return down(n - 1) if n else 1 / 0\ndown(100)\n", debug.Line)
	taken := p.do(Query{Do: "end"}).Scene.Picture
	var names []string
	for _, binding := range taken.Environments[0].Slots {
		names = append(names, binding.Name)
	}
	equal(t, names, []string{"root", "xs", "down"})
	equal(t, []int{len(taken.Frames), taken.Frames[0].Depth}, []int{innermostFrames + outermostFrames, 101})
	list := taken.Objects[slices.IndexFunc(taken.Objects, func(o object) bool { return o.Size == 5000 })]
	equal(t, []any{len(list.Slots), list.Slots[mostChildren-1].Text, len(taken.Objects)}, []any{mostChildren, "[4999]", mostChildren + 1})
}

func TestALibraryObjectShowsItsOwnText(t *testing.T) {
	p := play(t, "from fractions import Fraction\nhalf = Fraction(1, 2)\n", debug.Line)
	equal(t, p.do(Query{Do: "end"}).Scene.Picture.Objects[0].Text, "Fraction(1, 2)")
}

func TestInputIsAskedForOnceAndOnlyWhenReached(t *testing.T) {
	p := play(t, "x = 1\nname = input('Who? ')\nprint(name)\ninput()\n", debug.Line)
	equal(t, []any{p.Status, p.line(), p.Scene.Finished}, []any{Stopped, 1, false})
	p.do(Query{Do: "forward"}).do(Query{Do: "forward"})
	equal(t, []any{p.Status, p.Scene.Output}, []any{Reading, "Who? "})
	equal(t, p.do(Query{Do: "near"}).Status, Stopped)
	equal(t, p.do(Query{Do: "end"}).Status, Reading)
	equal(t, p.do(Query{Do: "input", Text: "Ada\n"}).line(), 3)
	p.do(Query{Do: "near"}).do(Query{Do: "end"})
	equal(t, []any{p.Status, p.Scene.Output}, []any{Reading, "Who? Ada\nAda\n"})
	equal(t, p.do(Query{Do: "input"}).Scene.Picture.Ending, &ending{"EOFError: EOF when reading a line"})
	if p.Order(Query{Do: "input", Text: "more\n"}) == nil {
		t.Error("a line was taken that nothing waits for")
	}
}

func TestLastChange(t *testing.T) {
	p := play(t, "n = 1\nxs = [0, 0]\nxs[0] = 5\nxs[1] = 6\nn = 2\npass\n", debug.Line)
	list := p.do(Query{Do: "end"}).Scene.Picture.Objects[0].ID
	for line, query := range map[int]Query{5: {Env: "0", Name: "n"}, 4: {Object: list}, 3: {Object: list, Position: new(0)}} {
		query.Do = "last"
		equal(t, p.do(Query{Do: "end"}).do(query).line(), line)
	}
}

func TestTheServerAnswersOnlyItsOwnPage(t *testing.T) {
	p := play(t, "secret = 1\n", debug.Line)
	server, err := Serve(0, p.Follower, p.Order)
	if err != nil {
		t.Fatal(err)
	}
	defer server.Close()
	const watch = `{"do":"watch"}`
	own := "http://" + server.host
	for _, c := range []struct {
		name, method, url, host, origin, body string
		status                                int
	}{
		{"the page", "GET", server.URL, "", "", "", 200},
		{"its query", "POST", server.URL, "", own, watch, 200},
		{"no token", "GET", own + "/", "", "", "", 403},
		{"another token", "POST", server.URL + "A", "", own, watch, 403},
		{"another host's name", "POST", server.URL, "rebound.test", "", watch, 403},
		{"another origin", "POST", server.URL, "", "http://elsewhere.test", watch, 403},
		{"a sandboxed origin", "POST", server.URL, "", "null", watch, 403},
		{"malformed", "POST", server.URL, "", own, "{", 400},
		{"unknown", "POST", server.URL, "", own, `{"do":"dance"}`, 400},
		{"a stale object", "POST", server.URL, "", own, `{"do":"last","object":99,"position":-1}`, 400},
		{"an absurd moment", "POST", server.URL, "", own, `{"do":"goto","at":[-7,12]}`, 200},
		{"another method", "PUT", server.URL, "", own, watch, 405},
	} {
		request, _ := http.NewRequestWithContext(t.Context(), c.method, c.url, strings.NewReader(c.body))
		if request.Host = c.host; c.origin != "" {
			request.Header.Set("Origin", c.origin)
		}
		response, err := http.DefaultClient.Do(request)
		if err != nil {
			t.Fatal(err)
		}
		body, _ := io.ReadAll(response.Body)
		_ = response.Body.Close()
		if told := strings.Contains(string(body), "secret"); response.StatusCode != c.status || told != (c.name == "its query") {
			t.Errorf("%s: status %d, wanted %d; told of the program: %t", c.name, response.StatusCode, c.status, told)
		}
	}
	equal(t, strings.HasPrefix(server.URL, "http://127.0.0.1:"), true)
}
