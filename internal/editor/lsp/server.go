// Package lsp serves the Language Server Protocol. It only translates: the features are in package assist.
//
// Messages are handled one at a time, in order, so each answer is about the text as it was when asked.
package lsp

import (
	"bufio"
	"cmp"
	"encoding/json"
	"errors"
	"io"
	"sync"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
)

// ErrNoShutdown means that the client left without a shutdown request, for which the protocol asks for status 1.
var ErrNoShutdown = errors.New("the editor left without asking the server to shut down")

type phase uint8

const (
	starting phase = iota
	running
	shutDown
)

type server struct {
	version   string
	out       io.Writer
	failure   error // of the first write that failed
	phase     phase
	client    clientTraits
	documents map[uri.URI]*document
}

// reserveBallast makes the heap seem larger, or the collector would run more than once for each edit of a long file.
// The ballast is never touched. Unlike a higher GOGC, its cost in memory does not grow with the file.
var reserveBallast = sync.OnceValue(func() []byte { return make([]byte, 32<<20) })

// Serve answers a client until it sends exit, or its input ends.
func Serve(in io.Reader, out io.Writer, version string) error {
	reserveBallast()
	s := &server{version: version, out: out, documents: map[uri.URI]*document{}}
	frames := frameReader{source: in, in: bufio.NewReader(in)}
	for s.failure == nil {
		message, err := frames.read()
		if errors.Is(err, io.EOF) {
			return s.verdict()
		}
		if _, malformed := errors.AsType[*jsonrpc2.Error](err); malformed {
			s.send(jsonrpc2.AppendResponse(nil, jsonrpc2.ID{}, nil, err))
		} else if err != nil {
			return err
		}
		switch m := message.(type) {
		case *jsonrpc2.Call:
			result, err := s.call(m)
			s.send(jsonrpc2.AppendResponse(nil, m.ID(), result, err))
		case *jsonrpc2.Notification:
			if m.Method() == protocol.MethodExit {
				return s.verdict()
			}
			s.notice(m)
		}
	}
	return s.failure
}

func (s *server) verdict() error {
	if s.phase != shutDown {
		return ErrNoShutdown
	}
	return nil
}

func (s *server) call(m *jsonrpc2.Call) (jsonrpc2.RawMessage, error) {
	handle, known := requests[m.Method()]
	switch initializing := m.Method() == protocol.MethodInitialize; {
	case s.phase == starting && !initializing:
		return nil, jsonrpc2.NewError(jsonrpc2.ServerNotInitialized, "the first request must be initialize")
	case s.phase == shutDown:
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server has been shut down")
	case s.phase == running && initializing:
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server is initialized already")
	case !known:
		return nil, jsonrpc2.Errorf(jsonrpc2.MethodNotFound, "there is no method %q", m.Method())
	}
	return s.guarded(handle, m.Params())
}

// notice handles a notification. It has no answer, so a failure goes to the client's log.
func (s *server) notice(m *jsonrpc2.Notification) {
	if handle, known := notifications[m.Method()]; known && s.phase == running {
		if _, err := s.guarded(handle, m.Params()); err != nil {
			s.notify(protocol.MethodWindowLogMessage, &protocol.LogMessageParams{Type: protocol.MessageTypeError, Message: m.Method() + ": " + err.Error()})
		}
	}
}

// guarded keeps a bug in one feature from costing the user the others.
func (s *server) guarded(handle handler, params jsonrpc2.RawMessage) (result jsonrpc2.RawMessage, err error) {
	defer func() {
		if bug := recover(); bug != nil {
			result, err = nil, jsonrpc2.Errorf(jsonrpc2.InternalError, "a bug in bobcat: %v", bug)
		}
	}()
	return handle(s, params)
}

func (s *server) notify(method string, params any) {
	encoded, err := protocol.Marshal(params)
	if s.failure = cmp.Or(s.failure, err); err == nil {
		s.send(jsonrpc2.AppendNotification(nil, method, encoded))
	}
}

func (s *server) send(message []byte) { s.failure = cmp.Or(s.failure, writeFrame(s.out, message)) }

// A handler takes a message's parameters, and gives its result. Nil stands for null.
type handler func(*server, jsonrpc2.RawMessage) (jsonrpc2.RawMessage, error)

// decode is strict about types, but reads text that is not Unicode as U+FFFD. An editor may hold such text,
// and U+FFFD takes up the same one column.
func decode[Params any](raw jsonrpc2.RawMessage) (*Params, error) {
	params := new(Params)
	err := protocol.Unmarshal(raw, params)
	var tree any
	if err != nil && json.Unmarshal(raw, &tree) == nil {
		mended, _ := json.Marshal(tree) // what has been decoded can be encoded
		params = new(Params)
		err = protocol.Unmarshal(mended, params)
	}
	if err != nil {
		return nil, jsonrpc2.Errorf(jsonrpc2.InvalidParams, "invalid parameters: %v", err)
	}
	return params, nil
}
