package regress

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"golang.org/x/perf/benchfmt"

	"github.com/millwork-sim/millwork/programs"
)

const (
	maxBenchmarks = 50_000
	// maxExact is where a float64 stops telling one count from the next.
	maxExact = 1 << 53
	// mostWarnings is how many skipped lines of a file are named.
	mostWarnings = 10
)

// A File is the samples of a benchmark file.
type File struct {
	name       string
	order      []identity
	benchmarks map[identity][]measurement
	units      []Unit // those that were measured
	unitIndex  map[Unit]unitIndex
	exact      map[Unit]bool
	better     map[Unit]direction // as declared
	// notFinite and huge have a unit's first such value, which matters only if the unit is judged.
	notFinite, huge map[Unit]oddValue
	configs         configSet
	warnings        []string
	skipped         int  // lines, whether or not the warnings name them
	lost            int  // those of them that were meant as results
	firstLoss       line // and why
	memory          memoryLimit
	size            byteCount // of the measurements, names and units
}

type oddValue struct {
	line  programs.LineNumber
	value float64
}

// Go's packages may each have a benchmark of the same name.
type identity struct{ pkg, name string }

// A unitIndex is a place in a File's units.
type unitIndex int32

// A measurement is kept small, since a file may have millions.
type measurement struct {
	unit   unitIndex
	config configIndex
	value  float64
}

func newFile(name string) *File {
	f := &File{
		name: name, benchmarks: map[identity][]measurement{}, unitIndex: map[Unit]unitIndex{},
		exact: map[Unit]bool{}, better: map[Unit]direction{}, configs: configSet{known: map[string]configIndex{}},
		notFinite: map[Unit]oddValue{}, huge: map[Unit]oddValue{}, memory: memoryLimit(programs.MemoryLimit()),
	}
	for _, unit := range exactUnits() {
		f.exact[unit] = true
	}
	return f
}

func (f *File) warn(number programs.LineNumber, cause string) {
	if f.skipped++; f.skipped <= mostWarnings {
		f.warnings = append(f.warnings, mistake(f.name, number, errors.New(cause)).Error())
	}
}

// lose notes a result that cannot be read.
func (f *File) lose(number programs.LineNumber, cause string) {
	if f.lost++; f.lost == 1 {
		f.firstLoss = line{number, cause}
	}
	f.warn(number, cause+"; this result is not judged")
}

func (f *File) allWarnings() []string {
	if more := f.skipped - len(f.warnings); more > 0 {
		return append(slices.Clip(f.warnings), mistake(f.name, 0, fmt.Errorf("more lines are skipped: %d", more)).Error())
	}
	return f.warnings
}

func (f *File) add(sample *benchfmt.Result, number programs.LineNumber) error {
	if sample.Iters < 1 {
		f.lose(number, fmt.Sprintf("a sample of %d runs measures nothing", sample.Iters))
		return nil
	}
	config, err := f.configs.indexOf(sample.Config)
	if err != nil {
		return err
	}
	id := identity{sample.GetConfig(packageKey), string(sample.Name)}
	measurements, known := f.benchmarks[id]
	if !known {
		f.order, f.size = append(f.order, id), f.size+entrySize+byteCount(len(id.pkg)+len(id.name))
	}
	room := cap(measurements)
	for _, v := range sample.Values {
		unit := tidy(v.Unit) // the reader leaves the unit of a 0 as it was written
		f.noteIfOdd(unit, oddValue{number, v.Value})
		measurements = append(measurements, measurement{f.indexOf(unit), config, v.Value})
	}
	f.benchmarks[id], f.size = measurements, f.size+byteCount(cap(measurements)-room)*measurementSize
	if len(f.order) > maxBenchmarks {
		return errors.New("a benchmark file may have at most 50,000 different benchmarks; split it")
	}
	return nil
}

func (f *File) indexOf(unit Unit) unitIndex {
	index, known := f.unitIndex[unit]
	if !known {
		index = unitIndex(len(f.units))
		f.units, f.unitIndex[unit], f.size = append(f.units, unit), index, f.size+entrySize+byteCount(len(unit))
	}
	return index
}

func (f *File) noteIfOdd(unit Unit, v oddValue) {
	if math.Abs(v.value) < maxExact {
		return
	}
	first := f.huge
	if math.IsNaN(v.value) || math.IsInf(v.value, 0) {
		first = f.notFinite
	}
	if _, noted := first[unit]; !noted {
		first[unit], f.size = v, f.size+entrySize
	}
}
