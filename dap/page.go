package dap

import (
	"errors"
	"fmt"
	"time"

	"notional/internal/page"
	"notional/vm/debug"
)

// pages feeds the machine page. It costs nothing until a client asks for one.
type pages struct {
	follower *page.Follower
	browser  *page.Server
	// orders are the queries of browsers, for the goroutine that owns the session.
	orders chan pageOrder
}

type pageOrder struct {
	query  page.Query
	answer chan<- error
}

// later is the body of a response that must wait without holding up other requests.
type later func() any

type pageArguments struct {
	Host page.Host `json:"host"`
}

func (s *server) page(arguments *pageArguments) (any, error) {
	if arguments.Host != page.Webview && arguments.Host != page.Browser {
		return nil, fmt.Errorf("unknown host %q: choose webview or browser", arguments.Host)
	}
	if s.follower == nil {
		s.follower = page.NewFollower(s.config.Graph)
		if s.isStopped() {
			s.moveUnasked(s.session().Stop) // a picture replays the last step, after which the client must ask again for what it holds
		} else if s.run != nil && s.run.ended {
			s.follower.Tell(page.Ended)
		}
	}
	if arguments.Host == page.Webview {
		return map[string]string{"html": page.Document(page.Webview)}, nil
	}
	if s.browser == nil {
		orders := make(chan pageOrder)
		browser, err := page.Serve(0, s.follower, func(query page.Query) error { return forward(orders, query) })
		if err != nil {
			return nil, err
		}
		s.browser, s.orders = browser, orders
	}
	return map[string]string{"url": s.browser.URL}, nil
}

var errNotStopped = errors.New("the program is not stopped")

func forward(orders chan<- pageOrder, query page.Query) error {
	answer := make(chan error, 1)
	select {
	case orders <- pageOrder{query, answer}:
		return <-answer
	case <-time.After(patience):
		return errNotStopped
	}
}

func (s *server) obey(order pageOrder) {
	s.perform("notional/pageQuery", func() (any, error) { return s.pageQuery(&order.query) }, func(_ any, err error) { order.answer <- err })
}

func (s *server) isStopped() bool {
	return !s.moving && s.run != nil && s.run.started && s.run.session != nil
}

func (s *server) pageQuery(query *page.Query) (any, error) {
	follower := s.follower
	switch {
	case follower == nil:
		return nil, errors.New("ask for notional/page first")
	case query.Do == "watch":
		return later(func() any { return follower.Watch(query.Seen) }), nil
	case !s.isStopped():
		return nil, errNotStopped
	case query.Do == "size":
		return nil, s.setSize(query.Text)
	}
	motion, err := follower.Motion(*query, s.size)
	if err == nil {
		s.lastSize = s.size
		s.moveUnasked(motion)
	}
	return nil, err
}

// showPage publishes the stop that a motion has come to, and returns it as the replay has left it.
func (s *server) showPage(stop debug.Stop) debug.Stop {
	if s.follower == nil || stop.Reason == debug.Exited || s.run.halting {
		return stop
	}
	s.follower.Show(s.session(), s.size, page.Stopped)
	return s.session().Stop()
}

// resizePage shows the page again in steps of another size.
func (s *server) resizePage() {
	if s.follower != nil && s.isStopped() {
		s.continued()
		s.move(s.session().Stop)
	}
}

// editPage follows a request that has changed the program's state.
func (s *server) editPage() {
	if s.follower != nil {
		s.follower.Edited(s.session(), s.size)
	}
}

func (p *pages) tellPage(status page.Status) {
	if p.follower != nil {
		p.follower.Tell(status)
	}
}

func (p *pages) closePages() {
	if p.tellPage(page.Ended); p.browser != nil {
		p.browser.Close()
	}
}
