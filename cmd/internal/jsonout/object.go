package jsonout

import (
	"encoding/json"
	"fmt"
)

// Object gives the JSON of an object from numbers to strings, in the order of
// the items. A map would put "10" before "2".
func Object[T any, K ~int | ~int32](items []T, entry func(T) (K, string)) ([]byte, error) {
	object := []byte{'{'}
	for i, item := range items {
		key, value := entry(item)
		quoted, err := json.Marshal(value)
		if err != nil {
			return nil, err
		} else if i > 0 {
			object = append(object, ',')
		}
		object = fmt.Appendf(object, `"%d":%s`, key, quoted)
	}
	return append(object, '}'), nil
}
