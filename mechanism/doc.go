// Package mechanism models the parts of Babbage's Analytical Engine: figure
// wheels stacked in columns, the trains of pinions and racks between them,
// stepping, the carriage, counters, selectors and the clock. It also has a column
// with its wheels packed into machine words, for the fast core.
//
// The parts follow A. G. Bromley, "Charles Babbage's Analytical Engine, 1838",
// Annals of the History of Computing 4(3), 1982, cited here by page. Package
// engine assembles them into a machine.
package mechanism
