package cli

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/millwork-sim/millwork/cmd/internal/grid"
)

// flagValue is a flag that is checked as it is read.
type flagValue struct {
	kind, text string
	set        func(string) error
}

func (v *flagValue) Type() string   { return v.kind }
func (v *flagValue) String() string { return v.text }
func (v *flagValue) Set(text string) error {
	v.text = text
	return v.set(text)
}

// Flag adds a flag whose value is read by set. Help shows kind after its name,
// and initial, unless that is empty, as its default.
func Flag(cmd *cobra.Command, name, kind, initial, usage string, set func(string) error) {
	cmd.Flags().Var(&flagValue{kind, initial, set}, name, usage)
}

// Choice adds a flag that takes one of a few words. The first is its default.
func Choice[T ~string](cmd *cobra.Command, name, usage string, chosen *T, choices ...T) {
	words := make([]string, len(choices))
	for i, choice := range choices {
		words[i] = string(choice)
	}
	*chosen = choices[0]
	Flag(cmd, name, "WORD", words[0], usage+": "+strings.Join(words, ", "), func(word string) error {
		if *chosen = T(strings.ToLower(word)); !slices.Contains(choices, *chosen) {
			return fmt.Errorf("use one of %s", strings.Join(words, ", "))
		}
		return nil
	})
	complete(cmd, name, words)
}

func complete(cmd *cobra.Command, flag string, words []string) {
	// This fails only for a flag that is not there.
	_ = cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp))
}

// Format adds --format. The first of the formats is the default.
func Format(cmd *cobra.Command, format *grid.Format, formats ...grid.Format) {
	Choice(cmd, "format", "form of the output", format, formats...)
}

type integer interface{ ~int | ~int64 | ~uint64 }

// Number adds a flag for a whole number in a range. Its default is what n holds.
func Number[T integer](cmd *cobra.Command, name, usage string, n *T, least, most T) {
	Flag(cmd, name, "N", fmt.Sprint(*n), usage, func(text string) (err error) {
		*n, err = ParseNumber(text, least, most)
		return err
	})
}

// ParseNumber reads a whole number in a range that has no negative numbers.
func ParseNumber[T integer](text string, least, most T) (T, error) {
	n, err := strconv.ParseUint(strings.ReplaceAll(text, "_", ""), 10, 64)
	if err != nil || n < uint64(least) || n > uint64(most) {
		return 0, fmt.Errorf("use a whole number from %d to %d", least, most)
	}
	return T(n), nil
}
