package cli

import (
	"fmt"
	"os"
	"regexp"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// planFlag is --plan, with every plan that it has been given.
type planFlag struct {
	specs []string // as typed, since a plan does not tell which keys were named
	plans []engine.Plan
	take  func(engine.Plan) error
	// ranges, if not nil, collects the settings such as digits=15..40.
	ranges *[]string
}

func (f *planFlag) Type() string   { return "PLAN" }
func (f *planFlag) String() string { return strings.Join(f.specs, " ") }
func (f *planFlag) Set(spec string) error {
	if found := keyRange.FindStringSubmatch(spec); found != nil && f.ranges != nil {
		spec, *f.ranges = found[1]+found[3], append(*f.ranges, found[2])
	}
	plan, err := programs.LoadPlan(spec)
	if err != nil {
		return err
	}
	return f.add(spec, plan)
}

func (f *planFlag) add(spec string, plan engine.Plan) error {
	f.specs, f.plans = append(f.specs, spec), append(f.plans, plan)
	return f.take(plan)
}

var keyRange = regexp.MustCompile(`^(.+),\s*(\w+=\d+\.\.\d+)(,.*)?$`)

// AllowKeyRanges lets --plan have a setting such as digits=15..40, which is taken out
// of the plan and added to ranges.
func AllowKeyRanges(cmd *cobra.Command, ranges *[]string) { planFlagOf(cmd).ranges = ranges }

// planFlagOf is empty for a command that takes no --plan.
func planFlagOf(cmd *cobra.Command) *planFlag {
	if flag := cmd.Flags().Lookup("plan"); flag != nil {
		if plans, ok := flag.Value.(*planFlag); ok {
			return plans
		}
	}
	return new(planFlag)
}

// AddPlanFlag adds --plan to a command that takes one, and refuses a different second.
func (l *Loader) AddPlanFlag(cmd *cobra.Command) {
	addPlanFlag(cmd, "design of the engine", func(plan engine.Plan) error {
		if first := l.Settings.Plan; cmd.Flags().Changed("plan") && first != plan {
			return fmt.Errorf(`this command takes one plan, and %v is already named; leave one out, or use "millwork compare"`, first)
		}
		l.Settings.Plan = plan
		return nil
	})
}

// PlanFlag adds --plan, and calls each for every plan that is named.
func PlanFlag(cmd *cobra.Command, usage string, each func(engine.Plan)) {
	addPlanFlag(cmd, usage, func(plan engine.Plan) error {
		each(plan)
		return nil
	})
}

func addPlanFlag(cmd *cobra.Command, usage string, take func(engine.Plan) error) {
	usage += ": " + strings.Join(planNames(""), ", ") + " or a plan file, with any changes, as in 1838,digits=30"
	cmd.Flags().Var(&planFlag{take: take}, "plan", usage)
	// This fails only for a flag that is not there.
	_ = cmd.RegisterFlagCompletionFunc("plan", CompletePlan)
}

// CompletePlan offers the built-in plans, and the plan files of the current folder.
func CompletePlan(_ *cobra.Command, _ []string, typed string) ([]string, cobra.ShellCompDirective) {
	return append(planNames(typed), planFiles(typed)...), cobra.ShellCompDirectiveDefault
}

// OpenPlan reads a plan that is named in an argument, as --plan would.
func OpenPlan(cmd *cobra.Command, spec string) (engine.Plan, error) {
	plan, err := programs.LoadPlan(spec)
	if err != nil {
		return plan, err
	}
	return plan, checkPlans(cmd, plan)
}

func planNames(start string) (names []string) {
	for _, plan := range engine.Plans() {
		if strings.HasPrefix(plan.Name, start) {
			names = append(names, plan.Name)
		}
	}
	return names
}

// planFiles lists those of the current folder. A shell that is offered nothing goes
// on to complete any path.
func planFiles(start string) (names []string) {
	entries, _ := os.ReadDir(".") // a folder that cannot be read offers none
	for _, entry := range entries {
		if name := entry.Name(); strings.HasPrefix(name, start) && strings.HasSuffix(name, ".plan") {
			names = append(names, name)
		}
	}
	return names
}

// CheckPlans is called once the flags are read. It refuses an output that would
// replace a plan file, and gives the plans' warnings.
func CheckPlans(cmd *cobra.Command) error { return checkPlans(cmd, planFlagOf(cmd).plans...) }

func checkPlans(cmd *cobra.Command, plans ...engine.Plan) error {
	warned := map[engine.Plan]bool{}
	for _, plan := range plans {
		if plan.Source == "" || warned[plan] {
			continue
		} else if err := protectPlanFile(cmd, plan.Name); err != nil {
			return err
		}
		warned[plan] = true
		Warn(cmd, programs.PlanWarnings(plan))
	}
	return CheckWarnings(cmd)
}

func protectPlanFile(cmd *cobra.Command, path string) (err error) {
	file, _ := os.Stat(path)
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		if o, ok := flag.Value.(*Output); ok && o.IsFile() {
			if old, _ := os.Stat(o.Path); old != nil && old.Mode().IsRegular() && os.SameFile(old, file) {
				err = fmt.Errorf("%s: the output would take the place of the plan file; give it another name", o.Path)
			}
		}
	})
	return err
}

// CutPlan parts an argument such as "l7@1837" or "my.sheet@my.plan,digits=30" into
// a program and its own plan. A file whose name has an @ is taken whole, and so is
// an argument "letter=value".
func CutPlan(arg string) (program, plan string, found bool) {
	exists := func(name string) bool {
		_, err := os.Stat(name)
		return err == nil
	}
	if exists(arg) {
		return arg, "", false
	}
	for at := strings.LastIndexByte(arg, '@'); at > 0; at = strings.LastIndexByte(arg[:at], '@') {
		if exists(arg[:at]) {
			return arg[:at], arg[at+1:], true
		}
	}
	if program, plan, found = strings.Cut(arg, "@"); !found || program == "" || strings.Contains(program, "=") {
		return arg, "", false
	}
	return program, plan, true
}

// OpenOwnPlan reads the plan that [CutPlan] found after a program.
func OpenOwnPlan(cmd *cobra.Command, program, spec string) (engine.Plan, error) {
	if spec == "" {
		return engine.Plan{}, Usagef(cmd, "no plan follows the @; write one, as in %s@1838", program)
	}
	return OpenPlan(cmd, spec)
}

// TakeOwnPlan reads "l7@1837" as "l7 --plan 1837" for a command that runs one program.
func TakeOwnPlan(cmd *cobra.Command, arg string) (program string, _ error) {
	program, spec, found := CutPlan(arg)
	if !found || cmd.Flags().Lookup("plan") == nil {
		return arg, nil
	}
	plan, err := OpenOwnPlan(cmd, program, spec)
	if err != nil {
		return "", err
	}
	if err := planFlagOf(cmd).add(spec, plan); err != nil {
		return "", FlagError(cmd, err)
	}
	return program, nil
}
