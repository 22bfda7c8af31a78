package programs

import "github.com/millwork-sim/millwork/programs/internal/deck"

// IncludedFiles gives the paths of the files that a deck includes with these
// settings, at any depth, sorted. It leaves out the built-in library, and includes
// that [Program.Load] would fail to find. A sheet has none.
func (p *Program) IncludedFiles(settings Settings) []string {
	if p.Kind() != Deck {
		return nil
	}
	return deck.Files(p.name, p.text, settings.deckOptions())
}
