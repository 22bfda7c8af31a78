package fast

import (
	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/ledger"
)

// For these cards of a deck, starting a barrel would take longer than turning the
// wheels. Each method leaves wheels and ledger as the verticals would.

// The digests of the entries for which they were written.
const (
	SetDigest   barrel.Digest = "522fd0d5f55e21ea0300ac4c"
	StoreDigest barrel.Digest = "3ced9c8cee5d5d519642a51b"
)

// SetAtOnce is set, for so many operation cards of a deck.
func (m *Mill) SetAtOnce(cards ledger.Turns) { m.Made[barrel.Load][barrel.NoCarry] += cards }

// StoreAtOnce is make-room, if the column is full, and deliver or deliver-primed.
func (m *Mill) StoreAtOnce(column, egress *Register) {
	if full := column.Standing(); full != 0 {
		m.Travel += full
		m.Made[barrel.Store][barrel.NoCarry]++
	}
	column.CopyFigures(egress)
	column.Sign = egress.Sign
	m.Travel += 3 * egress.Standing() // it gives off, is retained, and is received
	m.Made[barrel.Store][barrel.NoCarry]++
}
