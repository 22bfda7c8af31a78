package main

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"slices"
	"strings"
)

// A route is built as a tree of statements, each of which knows the variables that it
// reads. Variables that nothing comes to need are then dropped from the tree.

// A local is a variable of a route. It is given its value once.
type local string

// A statement is one of declaration, action and choice.
type statement interface {
	// prune reports whether the statement is needed, and if so adds what it reads to the live variables.
	prune(live map[local]bool) bool
	write(*writer)
}

// A declaration gives a variable a value, and has no other effect.
type declaration struct {
	name  local
	value fragment
}

// An action changes the mill, or is a comment.
type action struct{ fragment }

// A choice has a block that ends the route, if its test holds.
type choice struct {
	test fragment
	then *block
}

// A block is statements in order.
type block struct{ statements []statement }

// A fragment is Go code that has been parsed.
type fragment struct {
	text  string
	reads []local
}

// parse takes statements or an expression. It also writes (&x).f as x.f.
func parse(text string) (fragment, error) {
	const before = "package p; func _() {\n"
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, "", before+text+"\n}", parser.SkipObjectResolution)
	if err != nil {
		return fragment{}, fmt.Errorf("%q is not Go: %w", text, err)
	}
	var f fragment
	var needless []int // offsets of bytes
	ast.Inspect(file.Decls[0], func(n ast.Node) bool {
		if name, ok := n.(*ast.Ident); ok {
			f.reads = append(f.reads, local(name.Name))
		}
		if selector, ok := n.(*ast.SelectorExpr); ok {
			if brackets, ok := selector.X.(*ast.ParenExpr); ok {
				if address, ok := brackets.X.(*ast.UnaryExpr); ok && address.Op == token.AND {
					for _, at := range []token.Pos{brackets.Lparen, address.OpPos, brackets.Rparen} {
						needless = append(needless, files.Position(at).Offset-len(before))
					}
				}
			}
		}
		return true
	})
	var short strings.Builder
	for i := range len(text) {
		if !slices.Contains(needless, i) {
			short.WriteByte(text[i])
		}
	}
	f.text = short.String()
	return f, nil
}

func (f fragment) keep(live map[local]bool) bool {
	for _, name := range f.reads {
		live[name] = true
	}
	return true
}

func (d declaration) prune(live map[local]bool) bool { return live[d.name] && d.value.keep(live) }
func (a action) prune(live map[local]bool) bool      { return a.keep(live) }

func (c choice) prune(live map[local]bool) bool {
	c.then.prune(live)
	return c.test.keep(live)
}

// prune goes backwards, since a variable is read only after it is declared.
func (b *block) prune(live map[local]bool) {
	for i, s := range slices.Backward(b.statements) {
		if !s.prune(live) {
			b.statements = slices.Delete(b.statements, i, i+1)
		}
	}
}

func (d declaration) write(w *writer) { w.line(string(d.name) + " := " + d.value.text) }
func (a action) write(w *writer)      { w.line(a.text) }

func (c choice) write(w *writer) {
	w.line("if " + c.test.text + " {")
	c.then.write(w)
	w.line("}")
}

func (b *block) write(w *writer) {
	for _, s := range b.statements {
		s.write(w)
	}
}
