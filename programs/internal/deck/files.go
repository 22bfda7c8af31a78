package deck

import "slices"

// Files gives the paths of the files that a deck includes, at any depth, sorted.
// It leaves out includes that fail, which are for [Read] to report.
func Files(name, decoded string, options Options) []string {
	main := &source{name: name, text: decoded}
	r := newIncludeResolver(main, options)
	_ = r.visit(main) // past a limit, the files found so far are all that is ever read
	var paths []string
	for _, src := range r.known {
		if src != main && !src.builtIn {
			paths = append(paths, src.name)
		}
	}
	slices.Sort(paths)
	return paths
}
