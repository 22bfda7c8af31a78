package programs

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

// LoadPlan gives the plan that a built-in name or the path of a plan file stands
// for. Changes may follow either, as in "1838,digits=30" or "my.plan,digits=30".
// A built-in name comes first, so a file called 1838 is written "./1838".
//
// A plan file is read as [Open] reads a sheet, and a mistake in it is an [*Error].
func LoadPlan(spec string) (engine.Plan, error) {
	builtIn, notBuiltIn := engine.ParsePlan(spec)
	if notBuiltIn == nil {
		return builtIn, nil
	}
	path, found := planFileOf(spec)
	if !found {
		if name, _, _ := strings.Cut(spec, ","); isBuiltInPlan(name) {
			return engine.Plan{}, notBuiltIn // the changes are at fault
		}
		return engine.Plan{}, noSuchPlan(spec)
	}
	plan, err := readPlanFile(path)
	if changes, changed := strings.CutPrefix(spec[len(path):], ","); changed && err == nil {
		return plan.With(changes)
	}
	return plan, err
}

func isBuiltInPlan(name string) bool {
	_, err := engine.ParsePlan(name)
	return err == nil
}

// planFileOf finds the longest start of spec that ends at a comma and names a
// file, since a path may have commas of its own.
func planFileOf(spec string) (path string, found bool) {
	for end := len(spec); end > 0; end = strings.LastIndexByte(path, ',') {
		if path = spec[:end]; isBuiltInPlan(path) {
			break
		}
		// A file that may not be looked at is reported as that, and not as missing.
		if _, err := os.Stat(path); err == nil || errors.Is(err, fs.ErrPermission) && !strings.Contains(path, ",") {
			return path, true
		}
	}
	return "", false
}

func readPlanFile(path string) (engine.Plan, error) {
	decoded, err := text.ReadPlanFile(path)
	if err != nil {
		return engine.Plan{}, exported(err)
	}
	plan, err := engine.ReadPlan(text.Printable(path), decoded)
	if mistake, ok := errors.AsType[*engine.PlanError](err); ok {
		err = errorOf(&text.Error{Position: text.Position{File: mistake.File, Line: text.Line(mistake.Line)}, Cause: mistake.Message, Err: mistake})
	}
	return plan, err
}

// missingPlan is an error that unwraps to fs.ErrNotExist.
type missingPlan string

func (m missingPlan) Error() string { return string(m) }
func (missingPlan) Unwrap() error   { return fs.ErrNotExist }

func noSuchPlan(spec string) error {
	parts := strings.Split(spec, ",")
	for len(parts) > 1 && strings.Contains(parts[len(parts)-1], "=") {
		parts = parts[:len(parts)-1]
	}
	name := strings.Join(parts, ",")
	var builtIn []string
	for _, plan := range engine.Plans() {
		builtIn = append(builtIn, plan.Name)
	}
	guess := ""
	if meant, found := text.Nearest(name, slices.Concat(builtIn, filesBeside(name))); found {
		guess = fmt.Sprintf(` (did you mean "%s"?)`, text.Printable(meant))
	} else if _, err := os.Stat(name + ".plan"); err == nil {
		guess = fmt.Sprintf(` (did you mean "%s.plan"?)`, text.Printable(name))
	}
	return missingPlan(fmt.Sprintf(`unknown plan "%.200s", and no file has that name%s; the plans are %s, and keys follow the name, as in 1838,digits=30`,
		text.Printable(name), guess, strings.Join(builtIn, ", ")))
}

// filesBeside lists the plan files in the folder of a path, spelt as that path is.
func filesBeside(path string) (paths []string) {
	folder, _ := filepath.Split(path)
	entries, _ := os.ReadDir(filepath.Clean(folder)) // a folder that is not there has none
	for _, entry := range entries {
		if strings.EqualFold(filepath.Ext(entry.Name()), ".plan") {
			paths = append(paths, folder+entry.Name())
		}
	}
	return paths
}

// PlanWarnings lists what is accepted but doubtful in a plan: the verticals that its
// file changes or adds, and that no card can reach. They have no effect on any run.
func PlanWarnings(plan engine.Plan) []string {
	const mostNamed = 10
	unused := plan.UnusedVerticals()
	if len(unused) == 0 {
		return nil
	} else if len(unused) > mostNamed {
		unused = append(unused[:mostNamed:mostNamed], fmt.Sprintf("and %d more", len(unused)-mostNamed))
	}
	return []string{errorAt(text.Position{File: plan.Name},
		`warning: plan %v never reaches %s; check the plan's keys, and that a "next" line leads there`, plan, strings.Join(unused, ", ")).Error()}
}
