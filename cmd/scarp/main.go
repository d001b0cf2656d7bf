// Scarp analyses the stability of slopes and embankments. Run scarp help for its commands.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"runtime"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/scarp-eng/scarp/internal/fault"
	"github.com/scarp-eng/scarp/internal/version"
)

// status is an exit status. As an error, it is one that has been reported already.
type status int

const (
	belowRequired status = 1
	badInput      status = 2
	noResult      status = 3
	interrupted   status = 130
	closedPipe    status = 141 // as a shell reports a program that SIGPIPE ended
)

func (s status) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

func main() {
	// A study keeps little memory and makes much garbage. This block is never touched, so it takes up no
	// memory itself, but it makes collections several times rarer.
	ballast := make([]byte, 10<<20)
	code := run(os.Args)
	runtime.KeepAlive(ballast)
	os.Exit(code)
}

func run(args []string) int {
	ctx, app, out := watchSignals(), newApp(), &stdout{}
	app.Writer = out
	args, err := flagsFirst(app, args)
	if err == nil {
		err = app.RunContext(ctx, args)
	}
	cutOff := out.closed || isClosedPipe(err)
	if err = withoutClosedPipes(err); err == nil && cutOff {
		return int(closedPipe)
	}
	if s, reported := errors.AsType[status](err); reported || err == nil {
		return int(s)
	}
	if errors.Is(err, context.Canceled) {
		tell("interrupted", stoppedMessage)
		return int(interrupted)
	}
	tell("error", err.Error())
	return int(badInput)
}

// tell writes a message to standard error, with its kind before each line.
func tell(kind, message string) {
	for line := range strings.SplitSeq(message, "\n") {
		fmt.Fprintf(os.Stderr, "%s: %s\n", kind, line)
	}
}

// commands holds a constructor for each command. Each command's file adds its own.
var commands []func() *cli.Command

func newApp() *cli.App {
	app := &cli.App{
		Name: "scarp", HelpName: "scarp", Usage: "slope stability by limit equilibrium", Version: version.String(),
		UsageText: "scarp COMMAND [MODEL] [FLAGS]",
		Description: `Describe a cross-section in a text file, and get its critical slip surface and factor of safety.

   scarp init road.yaml                    write a commented model to start from
   scarp check road.yaml --svg road.svg    check it, and draw it
   scarp analyze road.yaml --svg road.svg  find the factor of safety

Exit status: 0 done; 1 done, but below required_fos; 2 bad input or usage;
3 no valid surface, or no convergence; 130 interrupted; 141 a pipe was closed.`,
		DisableSliceFlagSeparator: true,
		ExitErrHandler:            func(*cli.Context, error) {},
		OnUsageError:              usageError,
		Action: func(c *cli.Context) error {
			if !c.Args().Present() {
				c.App.Writer = os.Stderr
				return errors.Join(cli.ShowAppHelp(c), badInput)
			}
			var names []string
			for _, command := range c.App.Commands {
				names = append(names, command.Name)
			}
			return fmt.Errorf("%q is not a command; %s", c.Args().First(), fault.Suggest(c.Args().First(), names))
		},
	}
	for _, build := range commands {
		command := build()
		command.OnUsageError, command.HideHelpCommand = usageError, true
		app.Commands = append(app.Commands, command)
	}
	return app
}

func usageError(c *cli.Context, err error, _ bool) error {
	return fmt.Errorf("%w; see %s --help", err, c.Command.HelpName)
}
