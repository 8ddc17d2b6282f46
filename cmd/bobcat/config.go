package main

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"reflect"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"bobcat/internal/lang/source"
)

// addConfigFlag lets a TOML file give any flag of cmd. All the commands that have --config can share one file:
// each passes over the keys that only the others know, and a table such as [fuzz] is for that command alone.
func addConfigFlag(cmd *cobra.Command) {
	path := cmd.Flags().String("config", "", "read flags from a TOML `FILE` whose keys are their names; the command line wins")
	_ = cmd.MarkFlagFilename("config", "toml")                           // this fails only if the flag is missing
	cmd.PersistentPreRunE = func(cmd *cobra.Command, _ []string) error { // before any check of the flags
		if !cmd.Flags().Changed("config") {
			return nil
		}
		file, err := readConfig(*path)
		if err != nil {
			return err
		}
		return file.applyTo(cmd)
	}
}

// A configFile holds settings by table and key. Those outside any table are under "".
type configFile struct {
	path   string
	tables map[string]map[string]any
}

func readConfig(path string) (configFile, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return configFile{}, unreadable(path, err)
	}
	var top map[string]any
	if err := toml.Unmarshal([]byte(source.Decode(path, data).Text), &top); err != nil {
		if fault, ok := errors.AsType[*toml.DecodeError](err); ok {
			line, _ := fault.Position()
			path = fmt.Sprintf("%s:%d", path, line)
		}
		return configFile{}, fmt.Errorf("%s: not TOML: %s", path, strings.TrimPrefix(err.Error(), "toml: "))
	}
	file := configFile{path, map[string]map[string]any{"": top}}
	for name, value := range top {
		if table, isTable := value.(map[string]any); isTable && name != "" {
			file.tables[name] = table
			delete(top, name)
		}
	}
	return file, nil
}

// displacedBy lists, for a key, the other flags that win over it from the command line, where the two cannot go together.
var displacedBy = map[string][]string{
	"compiler":    {"interpreter"},
	"link":        {"interpreter"},
	"runner":      {"interpreter"},
	"interpreter": {"compiler"},
	"backend":     {"compiler", "interpreter"},
	"cc":          {"compiler", "interpreter"},
	"cflags":      {"compiler", "interpreter"},
	"report":      {"list", "export", "update"},
}

func (f configFile) applyTo(cmd *cobra.Command) error {
	flags := cmd.Flags()
	var typed []string
	flags.Visit(func(flag *pflag.Flag) { typed = append(typed, flag.Name) })
	if cmd.Name() == "test" && flags.NArg() > 0 { // a PATH is the same as --cases
		typed = append(typed, "cases")
	}
	isTyped := func(name string) bool { return slices.Contains(typed, name) }

	var faults []error
	for _, table := range slices.Sorted(maps.Keys(f.tables)) {
		for _, key := range slices.Sorted(maps.Keys(f.tables[table])) {
			err := checkKey(cmd.Root(), table, key)
			applies := table == cmd.Name() || table == "" && f.tables[cmd.Name()][key] == nil
			if err == nil && applies && flags.Lookup(key) != nil && !isTyped(key) && !slices.ContainsFunc(displacedBy[key], isTyped) {
				err = setFlag(flags, key, f.tables[table][key])
			}
			if err != nil {
				faults = append(faults, fmt.Errorf("%s: %w", f.path, err))
			}
		}
	}
	// One file serves the whole term, and --stage is typed only in its first weeks.
	if orLater := flags.Lookup("or-later"); orLater != nil && !isTyped("or-later") && !flags.Changed("stage") {
		faults = append(faults, orLater.Value.Set("false"))
	}
	return errors.Join(faults...)
}

// checkKey refuses a key that is no flag of its table's command or, outside a table, of any command with --config.
func checkKey(root *cobra.Command, table, key string) error {
	var names []string
	for _, cmd := range root.Commands() {
		if cmd.Flag("config") == nil {
			continue
		}
		if (table == "" || table == cmd.Name()) && cmd.Flag(key) != nil && key != "config" && key != "help" {
			return nil
		}
		names = append(names, cmd.Name())
	}
	switch {
	case table == "":
		return fmt.Errorf("unknown key %q: expected the name of a flag of %s, without the --", key, strings.Join(names, " or "))
	case slices.Contains(names, table):
		return fmt.Errorf("unknown key %q: bobcat %s has no such flag", key, table)
	default:
		return fmt.Errorf("unknown table [%s]: %w", table, notOneOf(names))
	}
}

func setFlag(flags *pflag.FlagSet, key string, value any) error {
	kind := flags.Lookup(key).Value.Type()
	items, isList := value.([]any)
	if _, isSlice := flags.Lookup(key).Value.(pflag.SliceValue); isList && !isSlice && kind != "func" {
		return fmt.Errorf("%s takes one value, not a list", key)
	} else if !isList {
		items = []any{value}
	}
	for _, item := range items {
		_, isBool := item.(bool)
		_, isString := item.(string)
		switch shape := reflect.TypeOf(item).Kind(); {
		case !isBool && !isString && shape != reflect.Int64 && shape != reflect.Float64:
			return fmt.Errorf("%s must be a string, a number, true, false or a list of those", key)
		case kind == "bool" && !isBool:
			return fmt.Errorf("%s takes true or false, with no quotes", key)
		case kind != "bool" && isBool:
			return fmt.Errorf("%s takes a value, not true or false", key)
		case kind == "string" && !isString:
			return fmt.Errorf("%s takes a string in quotes", key)
		case kind == "duration" && !isString:
			return fmt.Errorf(`%s takes a time in quotes, such as "30s"`, key)
		}
		if err := flags.Set(key, fmt.Sprint(item)); err != nil {
			return err
		}
	}
	return nil
}
