package dap

import "testing"

type pageUpdate struct {
	Version int
	Status  string
	Scene   struct {
		Size    string
		Picture struct {
			Frames       []struct{ Line int }
			Environments []struct{ Slots []struct{ Name, Text string } }
		}
	}
	Chronicle struct{ Steps []struct{} }
}

// shown is what the page shows once the requests before it have been carried out.
func (c *client) shown() (update pageUpdate) {
	c.Helper()
	for update.Status == "" || update.Status == "running" {
		update = ask[pageUpdate](c, "notional/pageQuery", object{"do": "watch"})
	}
	return update
}

func (c *client) openPage() {
	c.Helper()
	c.contains(ask[map[string]string](c, "notional/page", object{"host": "webview"})["html"], "default-src 'none'")
}

func TestThePageAndTheDebuggerMoveEachOther(t *testing.T) {
	c := stopAt(t, "n = 1\nn = 2\nxs = [n]\nprint(xs)\n", 3)
	c.refused("notional/pageQuery", object{"do": "watch"}, "notional/page first")
	c.refused("notional/page", object{"host": "printer"}, "webview or browser")
	c.openPage()
	c.stopped("breakpoint", 3)
	waiting := c.send("notional/pageQuery", object{"do": "watch", "seen": c.shown().Version})
	c.is("n", "2") // a page that waits holds nothing up
	c.steps("next", 4)
	c.equal(c.response(waiting).Success, true)
	c.equal(c.shown().Scene.Picture.Frames[0].Line, 4)
	c.do("notional/pageQuery", object{"do": "last", "env": "0", "name": "n"})
	c.stopped("data breakpoint", 2)
	c.do("notional/pageQuery", object{"do": "size", "text": "label"})
	c.stopped("data breakpoint", 2)
	c.equal(c.shown().Scene.Size, "label")
	for _, motion := range []string{"end", "forward"} {
		c.do("notional/pageQuery", object{"do": motion})
		c.awaitStop()
		c.equal(c.stop.Reason, "end")
	}
	c.finish(0, "[2]\n")
	c.equal(c.shown().Status, "ended")
}

func TestThePageFollowsAnEdit(t *testing.T) {
	c := stopAt(t, "n = 1\nn += 1\nn += 1\nprint(n)\n", 4)
	c.openPage()
	c.awaitStop()
	c.equal(len(c.shown().Chronicle.Steps), 4)
	c.steps("stepBack", 3, 2)
	c.evaluate("repl", "n = 10")
	after := c.shown()
	c.equal(after.Scene.Picture.Environments[0].Slots[0].Text, "10")
	c.equal(len(after.Chronicle.Steps), 2)
	c.move("continue", "breakpoint", 4)
	c.equal(c.shown().Scene.Picture.Environments[0].Slots[0].Text, "12")
}
