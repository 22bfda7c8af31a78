package profile

import (
	"fmt"
	"slices"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// deepestLoops bounds a stack, since the jumps of a deck may overlap without end.
const deepestLoops = 64

// A routine is what pprof calls a function: a file, a loop or an operation.
type routine struct {
	name, file string
	start      programs.LineNumber
}

// A frame is a line within a routine.
type frame struct {
	routine
	line programs.LineNumber
}

func fileRoutine(file string) routine { return routine{file, file, 1} }

// A loop is the cards that a card of a deck winds back over.
type loop struct {
	first, last engine.CardIndex
	includes    []programs.Line // outermost first
}

// A stacker gives the stacks of sites that come in the order of their cards.
type stacker struct {
	job          *programs.Job
	ahead, holds []loop // by their first cards, and the longer first
}

func newStacker(job *programs.Job, sites []site) *stacker {
	s := &stacker{job: job}
	for _, at := range sites {
		if card, inDeck := job.Card(at.read); inDeck && winds(card) && card.Operand >= 0 && engine.CardIndex(card.Operand) <= at.read {
			s.ahead = append(s.ahead, loop{engine.CardIndex(card.Operand), at.read, includesOf(job, at.read)})
		}
	}
	slices.Reverse(s.ahead)
	slices.SortStableFunc(s.ahead, func(a, b loop) int { return int(a.first - b.first) })
	return s
}

func includesOf(job *programs.Job, card engine.CardIndex) []programs.Line {
	includes := job.IncludedFrom(card)
	slices.Reverse(includes)
	return includes
}

// stack gives the frames of a site, the outermost first.
func (s *stacker) stack(at site) []frame {
	if s.job.Program().Kind() == programs.Sheet {
		return rowStack(s.job.Row(at.read))
	}
	s.holds = slices.DeleteFunc(s.holds, func(l loop) bool { return l.last < at.read })
	for ; len(s.ahead) > 0 && s.ahead[0].first <= at.read; s.ahead = s.ahead[1:] {
		if len(s.holds) < deepestLoops {
			s.holds = append(s.holds, s.ahead[0])
		}
	}
	includes, read := includesOf(s.job, at.read), s.job.Line(at.read)
	var stack []frame
	for depth, line := range append(includes, read) {
		within := fileRoutine(line.File)
		for _, l := range s.holds {
			if slices.Equal(l.includes, includes[:depth]) {
				end := s.job.Line(l.last).Number
				stack, within = append(stack, frame{within, end}), s.routineOf(l)
			}
		}
		stack = append(stack, frame{within, line.Number})
	}
	if at.charged == at.read {
		return stack
	}
	operation, _ := s.job.Card(at.charged)
	line, last := s.job.Line(at.charged), &stack[len(stack)-1]
	if line.File == last.file && last.start <= line.Number && line.Number < last.line {
		last.line = line.Number
	}
	return append(stack, frame{routine{operationName(operation.Kind), line.File, line.Number}, line.Number})
}

func (s *stacker) routineOf(l loop) routine {
	end := s.job.Line(l.last)
	start := programs.LineNumber(1)
	if lines := append(includesOf(s.job, l.first), s.job.Line(l.first)); len(lines) > len(l.includes) && lines[len(l.includes)].File == end.File {
		start = min(lines[len(l.includes)].Number, end.Number)
	}
	return routine{fmt.Sprintf("loop %s:%d-%d", end.File, start, end.Number), end.File, start}
}

func rowStack(row programs.Row) (stack []frame) {
	file := row.Line.File
	within := fileRoutine(file)
	for _, pass := range row.Passes {
		stack, within = append(stack, frame{within, pass.Line}), routine{fmt.Sprintf("repeat %s:%d", file, pass.Line), file, pass.Line}
	}
	line := row.Line.Number
	return append(stack, frame{within, line}, frame{routine{row.Operation.String(), file, line}, line})
}
