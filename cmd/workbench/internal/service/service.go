// Package service answers the requests of the workbench's page. web/types.js has
// the same types. It knows nothing of the browser, so that it is tested without one.
package service

import (
	"context"
	"encoding/json"
	"fmt"
	"time"

	"github.com/millwork-sim/millwork/cmd/internal/viewer"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// Work is a program with its controls. An empty control leaves the program's own value.
type Work struct {
	Name     string            `json:"name"`
	Text     string            `json:"text"`
	Plan     string            `json:"plan"`
	Keys     string            `json:"keys"`     // changes to the plan
	PlanText string            `json:"planText"` // a plan file, which takes the place of Plan
	Decimals string            `json:"decimals"`
	Inputs   map[string]string `json:"inputs"`
	MaxTurns engine.Turns      `json:"maxTurns"`
}

// A request names what is wanted, and has the fields that it needs.
type request struct {
	Want string `json:"want"`
	Work Work   `json:"work"`

	Bytes    []byte       `json:"bytes"`    // for "decode"
	Turn     engine.Turns `json:"turn"`     // for "wheels"
	Search   search       `json:"search"`   // for "breakpoint"
	Pinned   Work         `json:"pinned"`   // for "compare" and "compare-ranges"
	Formulas string       `json:"formulas"` // for "compile"
	Plan     string       `json:"plan"`     // for "plan"
	Goal     string       `json:"goal"`     // for "compile" and "optimize"
}

// An answer has one of these, beside any problems.
type answer struct {
	Problems   []problem   `json:"problems"`
	Menu       *menu       `json:"menu,omitempty"`
	Text       string      `json:"text,omitempty"`
	Checked    *checked    `json:"checked,omitempty"`
	Outcome    *outcome    `json:"outcome,omitempty"`
	Range      *costRange  `json:"range,omitempty"`
	Window     *window     `json:"window,omitempty"`
	Breakpoint string      `json:"breakpoint,omitempty"`
	Comparison *comparison `json:"comparison,omitempty"`
	Written    *written    `json:"written,omitempty"`

	Unchanged   *baseline                     `json:"unchanged,omitempty"`
	Verticals   map[verticalPath]engine.Turns `json:"verticals,omitzero"`
	PlanVerdict *planVerdict                  `json:"planVerdict,omitempty"`

	recording string
}

// Progress tells the turns of a run so far, or the share of a search.
type Progress struct {
	Turns engine.Turns
	Share float64
}

// A Service keeps the last program that it loaded and ran.
type Service struct {
	version  string
	last     *loaded
	progress func(Progress)
	told     time.Time
}

// New takes the version that pages are to cite.
func New(version string) *Service { return &Service{version: version} }

// Answer obeys a request in JSON. The recording is JSON for the viewer, if it was asked for.
func (s *Service) Answer(text []byte, progress func(Progress)) (encoded []byte, recording string) {
	s.progress, s.told = progress, time.Now()
	var r request
	a := answer{Problems: []problem{}}
	err := json.Unmarshal(text, &r)
	if err == nil {
		err = s.obey(context.Background(), &r, &a)
	}
	a.Problems = append(a.Problems, problemsOf(r.Work.Name, err)...)
	if encoded, err = json.Marshal(a); err != nil {
		encoded, _ = json.Marshal(answer{Problems: problemsOf("", err)}) // plain strings cannot fail
	}
	return encoded, a.recording
}

func (s *Service) obey(ctx context.Context, r *request, a *answer) (err error) {
	switch r.Want {
	case "menu":
		a.Menu, err = s.menu()
		return err
	case "decode":
		a.Text, err = programs.DecodeText(r.Bytes)
		return err
	case "plan":
		a.Text, err = builtInText(r.Plan)
		return err
	case "check-plan":
		return s.checkPlan(ctx, r.Work, a)
	case "compile":
		return s.compile(ctx, r, a)
	}
	l := s.load(r.Work)
	if r.Want == "check" {
		a.Checked, a.Problems = &l.checked, append(a.Problems, l.problems...)
		return nil
	} else if l.job == nil || !l.Runs && r.Want != "optimize" {
		a.Problems = append(a.Problems, l.problems...)
		return nil
	}
	switch ctx = l.cited(ctx, s.version); r.Want {
	case "run":
		return l.run(ctx, a)
	case "range":
		return l.costRange(ctx, a)
	case "compare", "compare-ranges":
		return s.compare(ctx, l, r, a)
	case "unchanged":
		return l.runUnchanged(ctx, a)
	case "verticals":
		return l.countVerticals(ctx, s.tell, a)
	case "table":
		return l.tableAsCSV(ctx, a)
	case "wheels":
		return l.wheels(ctx, r.Turn, a)
	case "breakpoint":
		return l.breakpoint(ctx, r.Search, a)
	case "optimize":
		return s.optimize(ctx, l, r.Goal, a)
	}
	return fmt.Errorf("there is no request %.40q", r.Want)
}

// tell passes on progress about ten times a second.
func (s *Service) tell(p Progress) {
	if now := time.Now(); now.Sub(s.told) > 100*time.Millisecond {
		s.told = now
		s.progress(p)
	}
}

type menu struct {
	Version  string   `json:"version"`
	Plans    []string `json:"plans"`
	Programs []listed `json:"programs"`
	Viewer   string   `json:"viewer"` // its page, which waits for a recording
}

type listed struct {
	Name   string `json:"name"`
	Title  string `json:"title"`
	Author string `json:"author"`
	Text   string `json:"text"`
}

func (s *Service) menu() (*menu, error) {
	page, err := viewer.EmptyPage()
	if err != nil {
		return nil, err
	}
	m := &menu{Version: s.version, Viewer: page}
	for _, plan := range engine.Plans() {
		m.Plans = append(m.Plans, plan.Name)
	}
	for _, entry := range programs.CatalogueEntries() {
		program, err := programs.Open(entry.Name)
		if err != nil {
			return nil, err
		}
		m.Programs = append(m.Programs, listed{entry.Name, program.Title(), entry.Author, program.Text()})
	}
	return m, nil
}
