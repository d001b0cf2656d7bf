package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/scarp-eng/scarp/internal/fault"
	"github.com/scarp-eng/scarp/model"
	"github.com/scarp-eng/scarp/study"
)

func init() { commands = append(commands, completionCommand) }

var shells = []string{"bash", "zsh", "fish"}

func completionCommand() *cli.Command {
	return &cli.Command{
		Name: "completion", Usage: "print the completion script for bash, zsh or fish", ArgsUsage: "SHELL",
		Description: `Add one of these lines to the shell's start-up file:

   source <(scarp completion bash)
   source <(scarp completion zsh)
   scarp completion fish | source`,
		Action: func(c *cli.Context) error {
			shell, err := operand(c)
			if err != nil {
				return err
			}
			var script string
			switch shell {
			case "bash":
				script = bashScript(c.App)
			case "zsh":
				script = "autoload -U +X compinit bashcompinit\n(( $+functions[compdef] )) || compinit\nbashcompinit\n" + bashScript(c.App)
			case "fish":
				script = fishScript(c.App)
			default:
				return fmt.Errorf("there is no completion for %q; %s", shell, fault.Suggest(shell, shells))
			}
			_, err = io.WriteString(c.App.Writer, script)
			return err
		},
	}
}

func bashScript(app *cli.App) string {
	var commands, cases []string
	for _, command := range app.VisibleCommands() {
		commands = append(commands, command.Name)
		cases = append(cases, fmt.Sprintf("      %s) choices=\"%s --help\" ;;", strings.Join(command.Names(), "|"), strings.Join(flagNames(command.Flags), " ")))
	}
	return fmt.Sprintf(`_scarp() {
  local word="${COMP_WORDS[COMP_CWORD]}" choices=
  if [ "$COMP_CWORD" -eq 1 ]; then
    choices="%s --version"
  elif [ "${COMP_WORDS[COMP_CWORD-1]}" = --method ]; then
    choices="%s"
  elif [ "${COMP_WORDS[COMP_CWORD-1]}" = --technique ]; then
    choices="%s"
  elif [ "${COMP_WORDS[COMP_CWORD-1]}" = completion ] && [[ "$word" != -* ]]; then
    choices="%s"
  elif [[ "$word" == -* ]]; then
    case "${COMP_WORDS[1]}" in
%s
    esac
  fi
  COMPREPLY=($(compgen -W "$choices" -- "$word"))
}
complete -o default -F _scarp scarp
`, strings.Join(commands, " "), strings.Join(model.MethodNames(), " "), strings.Join(study.Techniques(), " "), strings.Join(shells, " "), strings.Join(cases, "\n"))
}

func fishScript(app *cli.App) string {
	var script strings.Builder
	for _, command := range app.VisibleCommands() {
		fmt.Fprintf(&script, "complete -c scarp -f -n __fish_use_subcommand -a %s -d %q\n", command.Name, command.Usage)
		for _, flag := range command.Flags {
			takes := " -r"
			if _, isSwitch := flag.(*cli.BoolFlag); isSwitch {
				takes = ""
			} else if flag.Names()[0] == "method" {
				takes = fmt.Sprintf(" -x -a %q", strings.Join(model.MethodNames(), " "))
			} else if flag.Names()[0] == "technique" {
				takes = fmt.Sprintf(" -x -a %q", strings.Join(study.Techniques(), " "))
			}
			fmt.Fprintf(&script, "complete -c scarp -n '__fish_seen_subcommand_from %s' -l %s%s\n", command.Name, flag.Names()[0], takes)
		}
	}
	fmt.Fprintf(&script, "complete -c scarp -f -n '__fish_seen_subcommand_from completion' -a %q\n", strings.Join(shells, " "))
	script.WriteString("complete -c scarp -n __fish_use_subcommand -l version\n")
	return script.String()
}
