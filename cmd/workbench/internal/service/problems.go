package service

import (
	"errors"
	"strconv"
	"strings"

	"github.com/millwork-sim/millwork/programs"
)

// A problem is a mistake or warning, at a line of the program or at a control if it has either.
type problem struct {
	Line     programs.LineNumber `json:"line,omitempty"`
	Control  string              `json:"control,omitempty"`
	Warning  bool                `json:"warning,omitempty"`
	PlanLine programs.LineNumber `json:"planLine,omitempty"` // in the plan file
	Vertical verticalPath        `json:"vertical,omitempty"`
	Message  string              `json:"message"`
}

// A controlError is a value that a control cannot have.
type controlError struct {
	control string
	error
}

func (e *controlError) Unwrap() error { return e.error }

// pageWords turns advice about the command into advice about the page.
var pageWords = strings.NewReplacer(`"millwork compile" writes`, "the Compile button writes")

func problemsOf(name string, err error) (problems []problem) {
	if err == nil {
		return nil
	}
	var control string
	if wrong, ok := errors.AsType[*controlError](err); ok {
		control = wrong.control
	}
	mistakes, more := programs.Errors(err)
	for _, m := range mistakes {
		p := problem{Line: m.Line, Control: control, Message: pageWords.Replace(m.Cause)}
		if n := len(m.IncludedFrom); n > 0 {
			p.Line, p.Message = m.IncludedFrom[n-1].Line, programs.Position{File: m.File, Line: m.Line}.String()+": "+m.Cause
		} else if m.File != programs.Printable(name) {
			p.Line, p.Message = 0, pageWords.Replace(m.Error())
		}
		problems = append(problems, p)
	}
	if more {
		problems = append(problems, problem{Message: "there are more mistakes"})
	} else if problems == nil {
		problems = []problem{{Control: control, Message: programs.Printable(err.Error())}}
	}
	return placeInPlan(problems, err)
}

func warningsOf(job *programs.Job, warnings []string) (problems []problem) {
	for _, warning := range warnings {
		place, cause, _ := strings.Cut(strings.TrimPrefix(warning, job.Program().Name()+":"), " warning: ")
		line, _ := strconv.Atoi(strings.TrimSuffix(place, ":")) // 0 is the program as a whole
		problems = append(problems, problem{Line: programs.LineNumber(line), Warning: true, Message: cause})
	}
	return problems
}
