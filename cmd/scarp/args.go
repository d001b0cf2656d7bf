package main

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/scarp-eng/scarp/internal/fault"
)

// flagsFirst moves a command's flags before its arguments, because the library stops reading flags
// at the first argument. It refuses a flag that is unknown, lacks its value or would be overridden.
func flagsFirst(app *cli.App, args []string) ([]string, error) {
	if len(args) < 2 || app.Command(args[1]) == nil {
		return args, nil
	}
	command := app.Command(args[1])
	known := append(slices.Clone(command.Flags), cli.HelpFlag)
	var flags, operands, seen []string
	for rest := args[2:]; len(rest) > 0; rest = rest[1:] {
		arg := rest[0]
		if arg == "--" {
			operands = append(operands, rest[1:]...)
			break
		}
		if len(arg) < 2 || arg[0] != '-' {
			operands = append(operands, arg)
			continue
		}
		name, value, hasValue := strings.Cut(strings.TrimLeft(arg, "-"), "=")
		i := slices.IndexFunc(known, func(f cli.Flag) bool { return slices.Contains(f.Names(), name) })
		if i < 0 {
			return nil, fmt.Errorf("scarp %s has no flag %s; %s", command.Name, arg, fault.Suggest("--"+name, flagNames(known)))
		}
		if _, repeats := known[i].(*cli.StringSliceFlag); !repeats && slices.Contains(seen, name) {
			return nil, fmt.Errorf("--%s is given twice; keep one", name)
		}
		seen = append(seen, name)
		if _, isSwitch := known[i].(*cli.BoolFlag); isSwitch {
			flags = append(flags, arg)
			continue
		}
		if !hasValue {
			if rest = rest[1:]; len(rest) == 0 || strings.HasPrefix(rest[0], "--") {
				return nil, fmt.Errorf("%s needs a value; see scarp %s --help", arg, command.Name)
			}
			value = rest[0]
		}
		flags = append(flags, "--"+name, decimal(known[i], value))
	}
	if slices.Contains(seen, "help") || slices.Contains(seen, "h") {
		return []string{args[0], args[1], "--help"}, nil
	}
	return slices.Concat(args[:2], flags, []string{"--"}, operands), nil
}

var leadingZeros = regexp.MustCompile(`^([-+]?)0[0_]*([0-9][0-9_]*)$`)

// decimal drops the leading zeros of a whole number, which the library would take as the mark of octal.
func decimal(flag cli.Flag, value string) string {
	switch flag.(type) {
	case *cli.IntFlag, *cli.Int64Flag, *cli.UintFlag, *cli.Uint64Flag:
		return leadingZeros.ReplaceAllString(value, "$1$2")
	}
	return value
}

func flagNames(flags []cli.Flag) []string {
	names := make([]string, len(flags))
	for i, f := range flags {
		names[i] = "--" + f.Names()[0]
	}
	return names
}

// operand returns the command's one argument.
func operand(c *cli.Context) (string, error) {
	if c.NArg() != 1 {
		return "", fmt.Errorf("scarp %s takes one %s, and was given %d; see scarp %[1]s --help", c.Command.Name, c.Command.ArgsUsage, c.NArg())
	}
	return c.Args().First(), nil
}
