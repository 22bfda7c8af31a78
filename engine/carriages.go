package engine

import (
	"errors"
	"fmt"
	"slices"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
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

func (o Operation) onCarriages() bool { return o == CarriageSubtraction || o == CarriageTransfer }

// follow takes the carriages through a row, or says why it needs one that is full.
func (u *carriageUse) follow(row *Row) error {
	if !row.Operation.onCarriages() {
		if *u == (carriageUse{}) || row.Operation == Transfer || row.Operation == Print {
			return nil
		}
		full := C1 + Column(slices.Index(u[:], true))
		return fmt.Errorf("%s still holds a number, and the mill needs that carriage; clear it in an earlier row", full.Name())
	}
	for _, card := range row.Cards {
		if !card.Column.IsCarriage() {
			continue
		}
		full := &u[card.Column-C1]
		if *full && card.Role == Receive && row.Operation == CarriageTransfer {
			return fmt.Errorf("%s still holds a number, so it cannot receive; clear it in an earlier row", card.Column.Name())
		}
		*full = card.Role == Receive
	}
	return nil
}

// gearCarriages finds how a row on the carriages puts them in gear.
func gearCarriages(gearing *core.Carriages, cards []VariableCard) error {
	*gearing = core.Carriages{Giver: barrel.Source, Leader: barrel.Receivers}
	var named carriageUse
	givers := 0
	for _, card := range cards {
		switch {
		case card.Role == Supply && card != VariableCard{Column: card.Column}, card.Role != Supply && card.Role != Receive && card.Role != Clear && card.Role != Set:
			return errors.New("a row on the carriages only gives, receives and clears")
		case card.Role == Supply:
			givers++
		}
		if !card.Column.IsCarriage() || card.Role == Set {
			continue
		}
		nth, axis := card.Column-C1, card.Column.Axis().inMill()
		switch {
		case named[nth]:
			return fmt.Errorf("%s would be put in gear twice in one turn", card.Column.Name())
		case card.Role == Supply:
			gearing.Giver = axis
		case card.Role == Clear:
			gearing.Clears.Add(axis)
		default:
			if gearing.Takes.Add(axis); gearing.Leader == barrel.Receivers {
				gearing.Leader = axis
			}
		}
		named[nth] = true
	}
	if givers != 1 {
		return fmt.Errorf("the operation cannot take %d operands", givers)
	}
	return nil
}
