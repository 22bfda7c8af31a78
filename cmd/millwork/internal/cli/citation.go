package cli

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/millwork-sim/millwork/cmd/internal/cite"
)

// CitesCore is the annotation of a command whose subject is the core. Any other is
// cited without --core: the cores give the same output, and people compare the two
// byte for byte.
const CitesCore = "cites-core"

// Cite has a command keep its citation in its context. The args are the whole command line's.
func Cite(cmd *cobra.Command, args []string) {
	if _, keep := cmd.Annotations[CitesCore]; !keep {
		args = withoutCore(args)
	}
	cmd.SetContext(cite.NewContext(cmd.Context(), cite.New(cmd.Root().Version, args)))
}

func withoutCore(args []string) (kept []string) {
	for i := 0; i < len(args); i++ {
		switch arg := args[i]; {
		case arg == "--":
			return append(kept, args[i:]...)
		case arg == "--core":
			i++
		case !strings.HasPrefix(arg, "--core="):
			kept = append(kept, arg)
		}
	}
	return kept
}
