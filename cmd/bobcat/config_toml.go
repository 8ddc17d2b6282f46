package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/pelletier/go-toml/v2"
	"github.com/pelletier/go-toml/v2/unstable"

	"bobcat/internal/lang/source"
)

// A setting is one key of the file that --config names.
type setting struct {
	place      string // FILE:LINE
	table, key string
	items      []settingItem
	isList     bool
}

// A settingItem is a value as the command line would spell it.
type settingItem struct {
	text             string
	isString, isBool bool
}

// parseSettings returns a file's settings in their order. It reads the syntax tree, because decoding loses the lines.
func parseSettings(path string, data []byte) ([]setting, error) {
	data = source.UTF8(data)
	if err := toml.Unmarshal(data, &struct{}{}); err != nil {
		return nil, tomlError(path, err)
	}
	var parser unstable.Parser
	var settings []setting
	table := ""
	for parser.Reset(data); parser.NextExpression(); {
		node := parser.Expression()
		name, line := keyOf(&parser, node)
		s := setting{place: fmt.Sprintf("%s:%d", path, line), table: table, key: name}
		if node.Kind != unstable.KeyValue {
			table = name
			continue
		}
		if !s.read(node.Value()) {
			return nil, fmt.Errorf("%s: %s must be a string, a number, true, false or a list of those", s.place, name)
		}
		settings = append(settings, s)
	}
	return settings, parser.Error()
}

func tomlError(path string, err error) error {
	if decodeError, ok := errors.AsType[*toml.DecodeError](err); ok {
		line, _ := decodeError.Position()
		path = fmt.Sprintf("%s:%d", path, line)
	}
	return fmt.Errorf("%s: not TOML: %s", path, strings.TrimPrefix(err.Error(), "toml: "))
}

func keyOf(parser *unstable.Parser, node *unstable.Node) (name string, line int) {
	var parts []string
	for keys := node.Key(); keys.Next(); {
		parts = append(parts, string(keys.Node().Data))
		line = parser.Shape(keys.Node().Raw).Start.Line
	}
	return strings.Join(parts, "."), line
}

// read adds a value to s, and reports whether a flag could take such a value.
func (s *setting) read(value *unstable.Node) bool {
	item := settingItem{text: string(value.Data), isString: value.Kind == unstable.String, isBool: value.Kind == unstable.Bool}
	switch {
	case item.isString || item.isBool:
		s.items = append(s.items, item)
	case value.Kind == unstable.Integer || value.Kind == unstable.Float:
		s.items = append(s.items, settingItem{text: strings.ReplaceAll(item.text, "_", "")})
	case value.Kind == unstable.Array && !s.isList:
		s.isList = true
		for items := value.Children(); items.Next(); {
			if !s.read(items.Node()) {
				return false
			}
		}
	default:
		return false
	}
	return true
}
