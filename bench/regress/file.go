package regress

import (
	"errors"
	"fmt"
	"math"

	"golang.org/x/perf/benchfmt"

	"github.com/millwork-sim/millwork/programs"
)

const (
	maxBenchmarks = 50_000
	// maxExact is where a float64 stops telling one count from the next.
	maxExact = 1 << 53
)

// A File is the samples of a benchmark file that was read without mistakes.
type File struct {
	name       string
	order      []identity
	benchmarks map[identity][]measurement
	units      []Unit // those that were measured
	unitIndex  map[Unit]unitIndex
	exact      map[Unit]bool
	// higherIsBetter has the units that are declared so.
	higherIsBetter map[Unit]bool
	configs        configSet
	warnings       []string
	memory         memoryLimit
	size           byteCount // of the measurements, names and units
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
		exact: map[Unit]bool{}, higherIsBetter: map[Unit]bool{}, configs: configSet{known: map[string]configIndex{}},
		memory: memoryLimit(programs.MemoryLimit()),
	}
	for _, unit := range exactUnits() {
		f.exact[unit] = true
	}
	return f
}

func (f *File) add(sample *benchfmt.Result) error {
	if sample.Iters < 1 {
		return fmt.Errorf("a sample of %d runs measures nothing", sample.Iters)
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
		if err := f.checkValue(v.Value, Unit(v.Unit)); err != nil {
			return err
		}
		measurements = append(measurements, measurement{f.indexOf(Unit(v.Unit)), config, v.Value})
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

func (f *File) checkValue(value float64, unit Unit) error {
	// The reader leaves ns/op as it is only for 0.
	isTime := unit == HostTime || unit == "ns/op"
	switch {
	case math.IsNaN(value), math.IsInf(value, 0), isTime && value <= 0, f.exact[unit] && value < 0:
		return fmt.Errorf("%v %.40s is not a possible measurement", value, unit)
	case f.exact[unit] && value >= maxExact:
		return fmt.Errorf("%v %.40s is too large to be compared exactly", value, unit)
	}
	return nil
}
