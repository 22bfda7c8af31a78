package jsonout

import "encoding/json"

// IndentedList is List with each item laid out as in a document that is written
// whole, a key a line.
func IndentedList[T any](s *Stream, key string) func(T) error {
	const indent = "    "
	List[T](s, key)
	before := "\n" + indent
	return func(item T) error {
		text, err := json.MarshalIndent(item, indent, "  ")
		err = s.write(before, text, err)
		before = ",\n" + indent
		return err
	}
}
