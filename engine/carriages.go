package engine

import (
	"errors"
	"fmt"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/control"
	"github.com/millwork-sim/millwork/engine/internal/core"
)

// The three carriages, which a CarriageSubtraction or CarriageTransfer names as it
// does columns. Their figure wheels are those of the head, tail and ingress axes.
const (
	C1 Column = -103 + iota
	C2
	C3
)

// IsCarriage reports whether the column is C1, C2 or C3.
func (c Column) IsCarriage() bool { return c >= C1 && c <= C3 }

// Name gives the column as a sheet writes it: "v7" or "c1".
func (c Column) Name() string {
	if c.IsCarriage() {
		return fmt.Sprint("c", int(c-C1)+1)
	}
	return fmt.Sprint("v", int(c))
}

// Axis is where the column's wheels are, in a Turn and for Machine.Wheels.
func (c Column) Axis() Axis {
	if c.IsCarriage() {
		return millAxis(barrel.CarriageAxes[c-C1])
	}
	return Axis(c)
}

// A carriageUse is the carriages that have received, and not since been emptied.
type carriageUse [barrel.CarrierEnd]bool

// idle says why the mill cannot work.
func (u *carriageUse) idle() error {
	for i, full := range u {
		if full {
			return fmt.Errorf("%s still holds a number, and the mill needs that carriage; clear it in an earlier row", (C1 + Column(i)).Name())
		}
	}
	return nil
}

// sortCarriageRow takes the carriages out of a row's cards, and returns the others.
func (u *carriageUse) sortCarriageRow(r *control.Row, cards []VariableCard) (inStore []VariableCard, err error) {
	gearing, givers := &extrasOf(r).Carriages, 0
	*gearing = core.Carriages{Giver: barrel.Source, Leader: barrel.Receivers}
	var named carriageUse
	for _, card := range cards {
		switch {
		case card.Role == Supply && card != VariableCard{Column: card.Column}, card.Role != Supply && card.Role != Receive && card.Role != Clear && card.Role != Set:
			return nil, errors.New("a row on the carriages only gives, receives and clears")
		case card.Role == Supply:
			givers++
		}
		if !card.Column.IsCarriage() || card.Role == Set {
			inStore = append(inStore, card)
			continue
		}
		nth, axis := card.Column-C1, card.Column.Axis().inMill()
		switch {
		case named[nth]:
			return nil, fmt.Errorf("%s would be put in gear twice in one turn", card.Column.Name())
		case card.Role == Supply:
			gearing.Giver = axis
		case card.Role == Clear:
			gearing.Clears.Add(axis)
		case u[nth] && r.Operation == core.CarriageTransfer:
			return nil, fmt.Errorf("%s still holds a number, so it cannot receive; clear it in an earlier row", card.Column.Name())
		default:
			if gearing.Takes.Add(axis); gearing.Leader == barrel.Receivers {
				gearing.Leader = axis
			}
		}
		named[nth], u[nth] = true, card.Role == Receive
	}
	if givers != 1 {
		return nil, fmt.Errorf("the operation cannot take %d operands", givers)
	}
	return inStore, nil
}
