package jsonout

import (
	"encoding/json"
	"fmt"
	"strconv"

	"github.com/millwork-sim/millwork/engine"
)

// A Column is written as its number, or if it is a carriage as its name.
type Column engine.Column

func (c Column) key() string {
	if column := engine.Column(c); column.IsCarriage() {
		return column.Name()
	}
	return strconv.Itoa(int(c))
}

// MarshalJSON gives 7 or "c1".
func (c Column) MarshalJSON() ([]byte, error) {
	if engine.Column(c).IsCarriage() {
		return json.Marshal(c.key())
	}
	return []byte(c.key()), nil
}

// Object gives the JSON of an object from columns to strings, in the order of
// the items. A map would put "10" before "2".
func Object[T any](items []T, entry func(T) (engine.Column, string)) ([]byte, error) {
	object := []byte{'{'}
	for i, item := range items {
		column, value := entry(item)
		quoted, err := json.Marshal(value)
		if err != nil {
			return nil, err
		} else if i > 0 {
			object = append(object, ',')
		}
		object = fmt.Appendf(object, `"%s":%s`, Column(column).key(), quoted)
	}
	return append(object, '}'), nil
}
