package main

import (
	"runtime/debug"

	"github.com/spf13/cobra"

	"github.com/millwork-sim/millwork/cmd/millwork/internal/cli"
)

// version is set by the linker in a release: -X main.version=v1.2.3.
var version string

func rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "millwork",
		Short: "Run programs on Babbage's Analytical Engine, wheel by wheel",
		Long: `Millwork runs programs on a simulation of Babbage's Analytical Engine, wheel by
wheel, and reports their results and what they would have cost in turns and minutes.

PROGRAM is a name from "millwork list", a file, or - for standard input.
PLAN is a built-in design of the engine, such as 1838, or a plan file.
The exit code is 0 on success, 1 if the engine stopped, a check failed or the
command was interrupted, and 2 if the input or the command line was refused.`,
		Example: `  millwork run l1
  millwork list`,
		Version:       buildVersion(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetFlagErrorFunc(cli.FlagError)
	root.AddCommand(
		runCommand(),
		verifyCommand(),
		traceCommand(),
		viewCommand(),
		compareCommand(),
		sweepCommand(),
		compileCommand(),
		optimizeCommand(),
		planCommand(),
		calibrateCommand(),
		benchCommand(),
		regressCommand(),
		tableCommand(),
		cardsCommand(),
		listCommand(),
		showCommand(),
		completionCommand(),
	)
	root.InitDefaultHelpCmd()
	if help, _, err := root.Find([]string{"help"}); err == nil {
		help.Example = "  millwork help run"
		help.Args = func(_ *cobra.Command, args []string) error {
			_, _, err := root.Find(args)
			return err
		}
	}
	return root
}

func buildVersion() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}

func completionCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "completion bash|zsh|fish|powershell",
		Short: "Print a script that completes commands, flags and programs in a shell",
		Long: `Print a script that completes commands, flags and programs in a shell. To have it in
every new shell, add its line to the shell's start-up file:

  bash        source <(millwork completion bash)    (needs the package bash-completion)
  zsh         source <(millwork completion zsh)     (after compinit)
  fish        millwork completion fish | source
  powershell  millwork completion powershell | Out-String | Invoke-Expression`,
		Example: `  source <(millwork completion bash)
  millwork completion zsh > _millwork`,
		Args:      cli.Args(1, 1),
		ValidArgs: []string{"bash", "zsh", "fish", "powershell"},
		RunE: func(cmd *cobra.Command, args []string) error {
			root, out := cmd.Root(), cmd.OutOrStdout()
			switch args[0] {
			case "bash":
				return root.GenBashCompletionV2(out, true)
			case "zsh":
				return root.GenZshCompletion(out)
			case "fish":
				return root.GenFishCompletion(out, true)
			case "powershell":
				return root.GenPowerShellCompletionWithDesc(out)
			}
			return cli.Usagef(cmd, "there is no script for %.40q; use bash, zsh, fish or powershell", args[0])
		},
	}
}
