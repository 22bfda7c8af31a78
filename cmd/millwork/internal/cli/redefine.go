package cli

import "github.com/spf13/cobra"

// Redefine is [Flag] for one of the shared flags, where a command reads it in its own way.
func Redefine(cmd *cobra.Command, name, kind, usage string, set func(string) error) {
	flag := cmd.Flags().Lookup(name)
	flag.Value, flag.Usage = &flagValue{kind: kind, set: set}, usage
}
