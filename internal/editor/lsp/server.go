// Package lsp serves the Language Server Protocol. It only translates: the features are in package assist.
//
// Messages are handled one at a time, in order, so each answer is about the text as it was when asked.
package lsp

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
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
	stream    jsonrpc2.Stream
	failure   error // of the first write that failed
	phase     phase
	client    clientTraits
	documents map[string]*document // by their URIs, as the client spells them
}

// streams joins the two directions into the one connection that jsonrpc2 takes. The caller of Serve closes them.
type streams struct {
	io.Reader
	io.Writer
}

func (streams) Close() error { return nil }

// Serve answers a client until it sends exit, or its input ends. A bad header ends it too,
// since the next message cannot then be found.
func Serve(in io.Reader, out io.Writer, version string) error {
	s := &server{version: version, stream: jsonrpc2.NewHeaderStream(streams{in, out}), documents: map[string]*document{}}
	for s.failure == nil {
		message, _, err := s.stream.Read(context.Background())
		_, badBody := errors.AsType[*jsonrpc2.Error](err)
		switch {
		case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
			return s.verdict()
		case badBody:
			s.send(jsonrpc2.NewResponse(jsonrpc2.ID{}, nil, err))
		case err != nil:
			return fmt.Errorf("cannot read the editor's message: %w", err)
		}
		switch m := message.(type) {
		case *jsonrpc2.Call:
			result, err := s.call(m)
			s.send(jsonrpc2.NewResponse(m.ID(), result, err))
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
		s.send(jsonrpc2.NewNotification(method, encoded))
	}
}

func (s *server) send(message jsonrpc2.Message) {
	_, err := s.stream.Write(context.Background(), message)
	s.failure = cmp.Or(s.failure, err)
}

// A handler takes a message's parameters, and gives its result. Nil stands for null.
type handler func(*server, jsonrpc2.RawMessage) (jsonrpc2.RawMessage, error)

// decode reads text that is not Unicode as U+FFFD, which takes up the same one column. An editor may hold such text,
// and protocol.Unmarshal would refuse it.
func decode[Params any](raw jsonrpc2.RawMessage) (*Params, error) {
	params := new(Params)
	if err := json.Unmarshal(raw, params); err != nil {
		return nil, jsonrpc2.Errorf(jsonrpc2.InvalidParams, "invalid parameters: %v", err)
	}
	return params, nil
}
