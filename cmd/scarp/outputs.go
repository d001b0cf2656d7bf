package main

import (
	"fmt"
	"io"
	"os"

	"github.com/urfave/cli/v2"

	"github.com/scarp-eng/scarp/internal/safefile"
)

// outputs are the files that a command's flags ask for, by flag. They are opened before the work
// starts, so that a bad name costs no time.
type outputs map[string]*safefile.File

func openOutputs(c *cli.Context, inputs []string, flags ...string) (outputs, error) {
	files := outputs{}
	for _, flag := range flags {
		if !c.IsSet(flag) {
			continue
		}
		err := files.open(flag, c.String(flag), inputs)
		if err == nil && files[flag].Replaces() && !writesModel(c, flag) && isModel(c.String(flag)) {
			err = fmt.Errorf("%s is a model, and would be overwritten; choose another --%s", c.String(flag), flag)
		}
		if err != nil {
			files.discard()
			return nil, err
		}
		if files[flag].IsStdout() && c.String(flag) != os.DevNull {
			c.App.Writer = os.Stderr // the summary would spoil the file
		}
	}
	return files, nil
}

func (o outputs) open(flag, name string, inputs []string) error {
	if name == "" {
		return fmt.Errorf("--%s needs the name of a file", flag)
	}
	file, err := safefile.Create(name, inputs...)
	if err != nil {
		return err
	}
	o[flag] = file
	for owner, other := range o {
		if owner != flag && file.Collides(other) {
			return fmt.Errorf("--%s and --%s both name %s; give each its own file", owner, flag, name)
		}
	}
	return nil
}

// fill writes and commits the file for a flag, if it was asked for.
func (o outputs) fill(flag string, write func(io.Writer) error) error {
	if o[flag] == nil {
		return nil
	}
	return o[flag].Fill(write)
}

func (o outputs) discard() {
	for _, file := range o {
		file.Discard()
	}
}
