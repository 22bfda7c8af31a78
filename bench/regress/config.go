package regress

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"golang.org/x/perf/benchfmt"
)

const (
	maxConfigKeys = 1000
	maxConfigSize = byteCount(maxSize)
	packageKey    = "pkg"
)

// A config is the "key: value" lines in force for a sample, but for its package.
type config map[string]string

// A configIndex is a place in a configSet.
type configIndex int32

// A configSet has each configuration of a file once.
type configSet struct {
	all      []config
	known    map[string]configIndex
	spelling []byte // of the last, which most samples share
	last     configIndex
	size     byteCount
}

func (s *configSet) indexOf(lines []benchfmt.Config) (configIndex, error) {
	if len(lines) > maxConfigKeys {
		return 0, errors.New(`a benchmark file may have at most 1,000 keys on lines such as "key: value"`)
	}
	if s.all != nil && spells(s.spelling, lines) {
		return s.last, nil
	}
	c := config{}
	s.spelling = s.spelling[:0]
	for _, line := range lines {
		s.spelling = append(append(append(append(s.spelling, line.Key...), ':'), line.Value...), '\n')
		if line.Key != packageKey {
			c[line.Key] = string(line.Value)
		}
	}
	key := c.only(slices.Sorted(maps.Keys(c)))
	index, known := s.known[key]
	if !known {
		index = configIndex(len(s.all))
		s.all, s.known[key] = append(s.all, c), index
		s.size += entrySize*byteCount(1+len(c)) + 2*byteCount(len(key))
	}
	if s.last = index; s.size > maxConfigSize {
		return 0, errors.New(`the file has too many different sets of lines such as "key: value"; split it`)
	}
	return index, nil
}

func spells(spelling []byte, lines []benchfmt.Config) bool {
	for _, line := range lines {
		value := len(line.Key) + len(":")
		end := value + len(line.Value)
		if end >= len(spelling) || string(spelling[:len(line.Key)]) != line.Key || spelling[value-1] != ':' ||
			string(spelling[value:end]) != string(line.Value) || spelling[end] != '\n' {
			return false
		}
		spelling = spelling[end+1:]
	}
	return len(spelling) == 0
}

// only words the lines of some keys.
func (c config) only(keys []string) string {
	lines := make([]string, len(keys))
	for i, key := range keys {
		lines[i] = fmt.Sprintf("%s: %s", key, c[key])
		if c[key] == "" {
			lines[i] = "no " + key
		} else if strings.ContainsAny(c[key], `,"`) {
			lines[i] = fmt.Sprintf("%s: %q", key, c[key])
		}
	}
	return strings.Join(lines, ", ")
}

// differences gives the keys whose values differ, in order.
func (c config) differences(other config) (keys []string) {
	for key, value := range c {
		if other[key] != value {
			keys = append(keys, key)
		}
	}
	for key := range other {
		if _, shared := c[key]; !shared {
			keys = append(keys, key)
		}
	}
	slices.Sort(keys)
	return keys
}

// varyingKeys gives the keys that differ among a benchmark's samples.
func (f *File) varyingKeys(id identity) (keys []string) {
	measurements := f.benchmarks[id]
	var seen map[configIndex]bool
	for _, m := range measurements {
		if first := measurements[0].config; m.config != first && !seen[m.config] {
			if seen == nil {
				seen = map[configIndex]bool{}
			}
			seen[m.config], keys = true, append(keys, f.configs.all[first].differences(f.configs.all[m.config])...)
		}
	}
	return keys
}

// A group is the samples of a benchmark that agree in the keys which part it.
type group struct {
	label  string
	config configIndex // of the first
	units  []Unit      // in the order of the file
	values map[Unit][]float64
}

// groups copies out a benchmark's values in the wanted units, parted by some keys.
func (f *File) groups(id identity, keys []string, wanted func(Unit) bool) (all []*group, byLabel map[string]*group) {
	byLabel = map[string]*group{}
	byConfig := map[configIndex]*group{}
	for _, m := range f.benchmarks[id] {
		g := byConfig[m.config]
		if g == nil {
			label := f.configs.all[m.config].only(keys)
			if g = byLabel[label]; g == nil {
				g = &group{label: label, config: m.config, values: map[Unit][]float64{}}
				all, byLabel[label] = append(all, g), g
			}
			byConfig[m.config] = g
		}
		if unit := f.units[m.unit]; wanted(unit) {
			if g.values[unit] == nil {
				g.units = append(g.units, unit)
			}
			g.values[unit] = append(g.values[unit], m.value)
		}
	}
	return all, byLabel
}
