package lsp

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"

	"go.lsp.dev/jsonrpc2"
)

const (
	maxFrame      = 256 << 20 // room for the largest program, with its escapes
	longestHeader = 100
)

// lengthHeader may have anything before it, such as the rest of a frame whose length was too small.
var lengthHeader = regexp.MustCompile(`(?i)content-length:[ \t]*(\d{1,9})[ \t]*\r?\n$`)

// A frameReader reads messages. Unlike jsonrpc2's own, it finds the next one after a malformed frame.
type frameReader struct {
	source io.Reader
	in     *bufio.Reader // on source
	lost   bool          // a fault has been reported, and no good header has come since
}

// read returns the next message, or a *jsonrpc2.Error for a malformed one, or the error that ends the input.
func (f *frameReader) read() (jsonrpc2.Message, error) {
	length, err := f.header()
	if err != nil {
		return nil, err
	}
	var body bytes.Buffer
	if _, err := io.CopyN(&body, f.in, int64(length)); err != nil {
		return nil, err
	}
	message, err := jsonrpc2.DecodeMessage(body.Bytes())
	if err == nil {
		return message, nil
	}
	if errors.Is(err, jsonrpc2.ErrInvalidRequest) {
		return nil, jsonrpc2.ErrInvalidRequest
	}
	// If the length was too great, the next header is in what has just been read.
	f.unread(&body)
	f.lost = true
	return nil, jsonrpc2.ErrParse
}

func (f *frameReader) unread(text *bytes.Buffer) {
	buffered, _ := f.in.Peek(f.in.Buffered()) // cannot fail
	text.Write(buffered)
	f.source = io.MultiReader(text, f.source)
	f.in.Reset(f.source)
}

func (f *frameReader) header() (length int, err error) {
	length, sawText := -1, false
	for {
		line, err := f.lineEnd()
		if err != nil {
			return 0, err
		}
		switch m := lengthHeader.FindSubmatch(line); {
		case m != nil:
			length, _ = strconv.Atoi(string(m[1])) // it has few digits
			f.lost, sawText = false, true
		case len(bytes.TrimSpace(line)) > 0:
			sawText = true
		case 0 <= length && length <= maxFrame:
			return length, nil
		case sawText && !f.lost:
			f.lost = true
			return 0, jsonrpc2.NewError(jsonrpc2.ParseError, "the header has no valid Content-Length")
		}
	}
}

// lineEnd reads a line, of which it keeps no more than a header needs.
func (f *frameReader) lineEnd() (line []byte, err error) {
	for {
		part, err := f.in.ReadSlice('\n')
		line = append(line, part...)
		if line = line[max(len(line)-longestHeader, 0):]; !errors.Is(err, bufio.ErrBufferFull) {
			return line, err
		}
	}
}

func writeFrame(out io.Writer, message []byte) error {
	_, err := out.Write(append(fmt.Appendf(nil, "Content-Length: %d\r\n\r\n", len(message)), message...))
	return err
}
