package cli

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/millwork-sim/millwork/cmd/internal/picture"
	"github.com/millwork-sim/millwork/cmd/millwork/internal/output"
	"github.com/millwork-sim/millwork/programs"
)

// standardStream is the name of standard input or output on a command line.
const standardStream = "-"

// Output is a flag that names a file to write. A path that cannot be written is
// refused as the flag is read, and one that is an input of the command by [Open].
type Output struct {
	Path      string // empty if the flag was not given
	isPicture bool
	needsName bool
	format    picture.Format
}

// AddFlag adds -o, for which "-" is standard output.
func (o *Output) AddFlag(cmd *cobra.Command, usage string) {
	cmd.Flags().VarP(o, "output", "o", usage)
}

// AddPictureFlag adds a flag such as --chart. It does not take "-": the ending of
// the name sets the format, and standard output has the command's report.
func (o *Output) AddPictureFlag(cmd *cobra.Command, name, usage string) {
	o.isPicture = true
	cmd.Flags().Var(o, name, usage+", as .svg, .png or .pdf")
}

// AddFileFlag adds a flag for a file beside the command's report, which has standard output.
func (o *Output) AddFileFlag(cmd *cobra.Command, name, usage string) {
	o.needsName = true
	cmd.Flags().Var(o, name, usage)
}

// Type is part of [pflag.Value].
func (o *Output) Type() string { return "FILE" }

func (o *Output) String() string { return o.Path }

// Set is part of [pflag.Value].
func (o *Output) Set(path string) (err error) {
	if o.Path != "" && o.Path != path {
		return fmt.Errorf("one file is written, and %q is already named; leave one out", o.Path)
	}
	o.Path = path
	if o.isPicture {
		if o.format, err = picture.FormatOf(path); err != nil {
			return err
		}
	}
	if path == standardStream && o.needsName {
		return errors.New("standard output has the report; name a file")
	} else if path == standardStream {
		return nil
	}
	return output.CheckPath(path)
}

// IsFile reports whether [Output.Write] goes to a file, and not to standard output.
func (o *Output) IsFile() bool { return o.Path != "" && o.Path != standardStream }

// Write writes the file whole or not at all. With "-" or no path, it writes to
// standard output.
func (o *Output) Write(cmd *cobra.Command, write func(io.Writer) error) error {
	if err := CheckWarnings(cmd); err != nil {
		return err
	}
	if !o.IsFile() {
		return write(cmd.OutOrStdout())
	}
	return output.File(cmd.Context(), o.Path, write)
}

// WritePicture is [Output.Write] for a flag from [Output.AddPictureFlag].
func (o *Output) WritePicture(cmd *cobra.Command, draw func(io.Writer, picture.Format) error) error {
	return o.Write(cmd, func(w io.Writer) error { return draw(w, o.format) })
}

// protectInputs refuses an output of the command that would replace the program
// read for an argument, or a deck that it includes.
func protectInputs(cmd *cobra.Command, argument string, program *programs.Program) (err error) {
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		if o, ok := flag.Value.(*Output); ok && o.IsFile() && err == nil {
			err = o.checkInput(cmd, argument, program)
		}
	})
	return err
}

func (o *Output) checkInput(cmd *cobra.Command, argument string, program *programs.Program) error {
	old, _ := os.Stat(o.Path)
	if old == nil || !old.Mode().IsRegular() {
		return nil // nothing is replaced
	}
	same := func(info os.FileInfo, err error) bool { return err == nil && os.SameFile(old, info) }
	isProgram := same(os.Stat(argument))
	if stdin, ok := cmd.InOrStdin().(*os.File); ok && argument == standardStream {
		isProgram = same(stdin.Stat())
	}
	if isProgram {
		return fmt.Errorf("%s: the output would take the place of the program; give it another name", o.Path)
	}
	var settings programs.Settings
	if flag := cmd.Flags().Lookup("library"); flag != nil {
		settings.Libraries = flag.Value.(pflag.SliceValue).GetSlice()
	}
	if slices.ContainsFunc(program.IncludedFiles(settings), func(path string) bool { return same(os.Stat(path)) }) {
		return fmt.Errorf("%s: the output would take the place of a deck that %s includes; give it another name", o.Path, program.Name())
	}
	return nil
}
