package profile

import (
	"context"
	"io"
	"slices"

	pprof "github.com/google/pprof/profile"
)

// WritePprof writes the turns and wheel travel of the run, for "go tool pprof".
func (c *Charges) WritePprof(ctx context.Context, w io.Writer) error {
	p := &pprof.Profile{
		SampleType:        []*pprof.ValueType{{Type: "turns", Unit: "count"}, {Type: "wheel_travel", Unit: "count"}},
		DefaultSampleType: "turns",
		// It says that all is named already, so that pprof seeks no executable.
		Mapping:  []*pprof.Mapping{{ID: 1, File: c.job.Program().Name(), HasFunctions: true, HasFilenames: true, HasLineNumbers: true}},
		Comments: []string{"plan " + c.job.Plan().Full(), "barrels " + c.job.Plan().Digest()},
	}
	b := builder{p, map[routine]*pprof.Function{}, map[frame]*pprof.Location{}}
	sites := c.inOrder()
	stacks := newStacker(c.job, sites)
	for _, at := range sites {
		if err := ctx.Err(); err != nil {
			return err
		}
		sample := &pprof.Sample{Value: []int64{int64(c.sites[at].turns), int64(c.sites[at].travel)}}
		for _, f := range slices.Backward(stacks.stack(at)) {
			sample.Location = append(sample.Location, b.location(f))
		}
		p.Sample = append(p.Sample, sample)
	}
	return p.Write(w)
}

type builder struct {
	*pprof.Profile
	functions map[routine]*pprof.Function
	locations map[frame]*pprof.Location
}

func (b builder) location(f frame) *pprof.Location {
	if b.locations[f] == nil {
		l := &pprof.Location{ID: uint64(len(b.Location) + 1), Mapping: b.Mapping[0], Line: []pprof.Line{{Function: b.function(f.routine), Line: int64(f.line)}}}
		b.locations[f], b.Location = l, append(b.Location, l)
	}
	return b.locations[f]
}

// function makes one of all the operations of a kind in a file.
func (b builder) function(r routine) *pprof.Function {
	key := routine{name: r.name, file: r.file}
	if b.functions[key] == nil {
		f := &pprof.Function{ID: uint64(len(b.Function) + 1), Name: r.name, Filename: r.file, StartLine: int64(r.start)}
		b.functions[key], b.Function = f, append(b.Function, f)
	}
	return b.functions[key]
}
