package audit

import (
	"fmt"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/core"
	"github.com/millwork-sim/millwork/engine/internal/gears"
	"github.com/millwork-sim/millwork/mechanism"
)

// firstPlace is the lowest place that has wheels. Those below it are sectors.
const firstPlace = core.Place(-int(barrel.CountingEnd))

var (
	headPlace   = core.PlaceOf(barrel.Head)
	tailPlace   = core.PlaceOf(barrel.Tail)
	spiralPlace = core.PlaceOf(barrel.Spiral)
)

func nameOf(p core.Place) string {
	if p.InStore() {
		return fmt.Sprintf("v%d", int(p))
	}
	return p.Axis().String()
}

// byPlace has an entry for each axis of the mill and the counting apparatus, and each column in use.
type byPlace[T any] []T

func (b byPlace[T]) at(p core.Place) *T { return &b[p-firstPlace] }

func (b *byPlace[T]) extend(end core.Place) {
	*b = append(*b, make([]T, int(end-firstPlace)-len(*b))...)
}

// byCage has an entry for the sign wheel and each figure wheel of a set.
type byCage [mechanism.PackedCages]mechanism.Digit

func (b *byCage) at(c mechanism.Cage) *mechanism.Digit { return &b[c-gears.SignCage] }

// A position is both sets of an axis, and which of them hold its number.
type position struct {
	sets          [2]byCage
	figures, sign mechanism.Set
}

func positionOf(axis *mechanism.Axis) (p position) {
	p.figures, p.sign = axis.Holders()
	for set := range mechanism.Set(2) {
		wheels := axis.Wheels(set)
		*p.sets[set].at(gears.SignCage) = wheels.Sign.Position()
		for cage := range wheels.Figures {
			*p.sets[set].at(mechanism.Cage(cage)) = wheels.Figures[cage].Position()
		}
	}
	return p
}

func (p *position) holder(c mechanism.Cage) mechanism.Set {
	if c == gears.SignCage {
		return p.sign
	}
	return p.figures
}

func (p *position) shows(c mechanism.Cage) mechanism.Digit { return *p.sets[p.holder(c)].at(c) }
