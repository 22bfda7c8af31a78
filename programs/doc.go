// Package programs reads programs for the Analytical Engine, runs them on an
// [engine.Machine], and checks their results.
//
// A [Program] is a text that has been read: one from the [Catalogue], a file or
// a stream. Loading it gives a [Job], which has a machine of its own and can be
// run any number of times with new inputs. A Program may be shared between
// goroutines; a Job may not.
//
// Mistakes come as [Error] values, with file, line and cause. [Settings] say where
// a deck may look for its includes, and how messages name your own settings.
package programs
