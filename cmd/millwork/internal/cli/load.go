package cli

import (
	"math"
	"strings"

	"github.com/spf13/cobra"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// Loader holds the flags that say how a program is loaded and run.
type Loader struct {
	Settings programs.Settings
	Options  engine.Options
}

// AddFlags adds every flag of a command that runs one program on one plan.
func (l *Loader) AddFlags(cmd *cobra.Command) {
	l.AddPlanFlag(cmd)
	l.AddLoadFlags(cmd)
	l.AddRunFlags(cmd)
}

// AddLoadFlags adds the rest of the Settings, and completes catalogue names.
func (l *Loader) AddLoadFlags(cmd *cobra.Command) {
	cmd.ValidArgsFunction = CompleteProgram
	var runs longRuns
	l.Settings.Progress = func(job *programs.Job) { runs.progress(cmd.ErrOrStderr(), clockOf(cmd.Context())(), job) }
	l.addSheetFlags(cmd)
	cmd.Flags().StringArrayVar(&l.Settings.Libraries, "library", nil, "seek a deck's library names in `DIR` before the built-in library; may be repeated")
	_ = cmd.MarkFlagDirname("library") // fails only for a flag that is not there
	cmd.Flags().BoolVar(&l.Settings.StripComments, "strip-comments", false, "leave a deck's comment cards out of the distances of CF and CB")
}

func (l *Loader) addSheetFlags(cmd *cobra.Command) {
	l.Settings.Advice = flagAdvice
	l.AddCoreFlag(cmd)
	l.addStrictFlag(cmd)
	Flag(cmd, "decimals", "N", "", "figures after the point, in place of the sheet's own", func(text string) error {
		decimals, err := ParseNumber(text, 0, engine.MaxDigits)
		l.Settings.Decimals = &decimals
		return err
	})
}

// AddCoreFlag adds --core.
func (l *Loader) AddCoreFlag(cmd *cobra.Command) {
	Flag(cmd, "core", "WORD", engine.Fast.String(), "fast, or gears to move every wheel unit by unit", func(text string) (err error) {
		l.Settings.Core, err = engine.ParseCore(text)
		return err
	})
	complete(cmd, "core", []string{engine.Fast.String(), engine.Gears.String()})
}

// AddRunFlags adds the flags of the Options.
func (l *Loader) AddRunFlags(cmd *cobra.Command) {
	l.Options.MaxTurns = engine.DefaultMaxTurns
	Number(cmd, "max-turns", "stop the engine after so many turns", &l.Options.MaxTurns, 1, math.MaxInt64)
	cmd.Flags().BoolVar(&l.Options.Unchecked, "unchecked", false, "let the wheels overflow or receive on a full column, as the real ones would")
}

// CompleteProgram offers the catalogue's names, or else files, wherever the
// command's form has a place for a program.
func CompleteProgram(cmd *cobra.Command, args []string, typed string) (names []string, _ cobra.ShellCompDirective) {
	if len(args) > 0 && !strings.Contains(cmd.Use, "PROGRAM...") {
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
	if program, plan, found := CutPlan(typed); found {
		plans, directive := CompletePlan(cmd, args, plan)
		for _, plan := range plans {
			names = append(names, program+"@"+plan)
		}
		return names, directive
	}
	for _, name := range programs.Catalogue() {
		if strings.HasPrefix(name, typed) {
			names = append(names, name)
		}
	}
	return names, cobra.ShellCompDirectiveDefault
}

// Open reads PROGRAM: a catalogue name, a file, or "-" for standard input.
// It refuses a program that an [Output] of the command would overwrite.
func Open(cmd *cobra.Command, name string) (*programs.Program, error) {
	type opened struct {
		program *programs.Program
		err     error
	}
	// Reading may wait on a terminal or a pipe, and Ctrl-C must not.
	done := make(chan opened, 1)
	go func() {
		var o opened
		if name == "-" {
			o.program, o.err = programs.Read("stdin", cmd.InOrStdin())
		} else {
			o.program, o.err = programs.Open(name)
		}
		if o.err == nil {
			o.err = protectInputs(cmd, name, o.program)
		}
		done <- o
	}()
	select {
	case o := <-done:
		return o.program, o.err
	case <-cmd.Context().Done():
		return nil, cmd.Context().Err()
	}
}

// Load takes the arguments "PROGRAM [letter=value ...]" to a job that is ready
// to run, and prints its warnings.
func (l *Loader) Load(cmd *cobra.Command, args []string) (*programs.Job, error) {
	job, err := l.LoadUnfilled(cmd, args)
	if err != nil {
		return nil, err
	}
	if job.Program().Kind() == programs.Deck && l.Settings.Decimals != nil {
		return nil, Usagef(cmd, `--decimals is for sheets; a deck has a card for that, "A set decimal places to N"`)
	}
	if err := job.CheckInputs(); err != nil {
		return nil, err
	}
	Warn(cmd, job.Warnings())
	return job, CheckWarnings(cmd)
}

// LoadUnfilled is Load without its warnings, for a job whose letters may lack values.
func (l *Loader) LoadUnfilled(cmd *cobra.Command, args []string) (*programs.Job, error) {
	name, err := TakeOwnPlan(cmd, args[0])
	if err != nil {
		return nil, err
	}
	program, err := Open(cmd, name)
	if err != nil {
		return nil, err
	}
	program, letters, err := SetParameters(cmd, program, args[1:])
	if err != nil {
		return nil, err
	}
	job, err := program.Load(l.Settings)
	if err != nil {
		return nil, err
	}
	return job, setInputs(cmd, job, letters)
}

// SetParameters obeys the arguments "name=value" that name a sheet's size or a
// deck's column, and returns the others.
func SetParameters(cmd *cobra.Command, program *programs.Program, settings []string) (_ *programs.Program, others []string, err error) {
	values := map[string]string{}
	for _, setting := range settings {
		typed, value, ok := strings.Cut(setting, "=")
		name, isParameter := program.FindParameter(typed)
		if !ok || !isParameter {
			others = append(others, setting)
			continue
		}
		if _, twice := values[name]; twice {
			return nil, nil, Usagef(cmd, "%s is set twice", name)
		}
		values[name] = value
	}
	program, err = program.With(values)
	return program, others, err
}

// setInputs obeys arguments of the form "letter=value".
func setInputs(cmd *cobra.Command, job *programs.Job, settings []string) error {
	set := map[programs.InputIndex]bool{}
	for _, setting := range settings {
		letter, value, ok := strings.Cut(setting, "=")
		if !ok {
			return Usagef(cmd, "%.40q sets no input; write letter=value without spaces, as in a=2", setting)
		}
		input, err := job.FindInput(letter)
		if err != nil {
			return err
		}
		if set[input] {
			return Usagef(cmd, `%s is set twice; a letter with an accent needs quotes, as in "a'=5"`, letter)
		}
		set[input] = true
		if err := job.Set(letter, value); err != nil {
			return err
		}
	}
	return nil
}
