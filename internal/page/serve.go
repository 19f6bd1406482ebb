package page

import (
	"crypto/rand"
	"crypto/subtle"
	"encoding/json"
	"fmt"
	"io"
	"net"
	"net/http"
	"time"
)

const longestQuery = 1 << 20

// Server serves a page to browsers on this computer that have its address, which holds a secret.
type Server struct {
	// URL is the page's address.
	URL string

	server      http.Server
	host, token string
	follower    *Follower
	order       func(Query) error
}

// Serve listens on a port of the loopback interface; 0 is any that is free. Order gets every query but watch, on any goroutine.
func Serve(port int, follower *Follower, order func(Query) error) (*Server, error) {
	listener, err := net.Listen("tcp4", fmt.Sprintf("127.0.0.1:%d", port))
	if err != nil {
		return nil, fmt.Errorf("cannot serve the page: %w", err)
	}
	s := &Server{host: listener.Addr().String(), token: rand.Text(), follower: follower, order: order}
	s.URL = "http://" + s.host + "/" + s.token
	s.server.Handler, s.server.ReadHeaderTimeout = http.HandlerFunc(s.answer), time.Minute
	go func() { _ = s.server.Serve(listener) }() // it ends when closed
	return s, nil
}

// Close stops serving.
func (s *Server) Close() { _ = s.server.Close() }

func (s *Server) answer(w http.ResponseWriter, request *http.Request) {
	header, origin := w.Header(), request.Header.Get("Origin")
	header.Set("Cache-Control", "no-store")
	header.Set("Content-Security-Policy", "frame-ancestors 'none'")
	header.Set("Referrer-Policy", "same-origin")
	header.Set("X-Content-Type-Options", "nosniff")
	switch {
	case request.Host != s.host, origin != "" && origin != "http://"+s.host,
		subtle.ConstantTimeCompare([]byte(request.URL.Path), []byte("/"+s.token)) != 1:
		http.Error(w, "Open the whole address that notional gave you.", http.StatusForbidden)
	case request.Method == http.MethodGet:
		header.Set("Content-Type", "text/html; charset=utf-8")
		_, _ = io.WriteString(w, Document(Browser))
	case request.Method == http.MethodPost:
		result, err := s.query(http.MaxBytesReader(w, request.Body, longestQuery))
		if err != nil {
			http.Error(w, err.Error(), http.StatusBadRequest)
			return
		}
		header.Set("Content-Type", "application/json")
		_, _ = w.Write(encode(result))
	default:
		http.Error(w, "Only GET and POST are served.", http.StatusMethodNotAllowed)
	}
}

func (s *Server) query(body io.Reader) (any, error) {
	var query Query
	if err := json.NewDecoder(body).Decode(&query); err != nil {
		return nil, fmt.Errorf("bad query: %w", err)
	} else if query.Do == "watch" {
		return s.follower.Watch(query.Seen), nil
	}
	return nil, s.order(query)
}
