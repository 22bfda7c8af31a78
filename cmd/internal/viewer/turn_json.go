package viewer

import (
	"encoding/base64"
	"encoding/json"
	"strconv"
)

// appendJSON writes what [json.Marshal] would. Turns are most of a recording, and
// reflection is slow in WebAssembly, where the workbench records at every edit.
func (t *turn) appendJSON(text []byte) []byte {
	caption, _ := json.Marshal(t.Caption) // a string cannot fail
	text = strconv.AppendInt(append(text, `{"vertical":`...), int64(t.Vertical), 10)
	text = strconv.AppendInt(append(text, `,"gearing":`...), int64(t.Gearing), 10)
	text = strconv.AppendInt(append(text, `,"card":`...), int64(t.Card), 10)
	text = append(append(text, `,"caption":`...), caption...)
	text = appendMoves(text, `,"moves":[`, t.Moves)
	text = appendMoves(text, `,"counts":[`, t.Counts)
	return append(text, '}')
}

// appendMoves escapes nothing, since figures and the names of axes need no escapes.
func appendMoves(text []byte, opening string, moves []move) []byte {
	if len(moves) == 0 {
		return text
	}
	text = append(text, opening...)
	for i := range moves {
		m := &moves[i]
		text = append(append(text, `{"figures":"`...), m.Figures...)
		text = strconv.AppendInt(append(text, `","sign":`...), int64(m.Sign), 10)
		text = append(append(text, `,"axis":"`...), m.Axis...)
		text = base64.StdEncoding.AppendEncode(append(text, `","spins":"`...), m.Spins)
		if len(m.Warnings) > 0 {
			text = base64.StdEncoding.AppendEncode(append(text, `","warnings":"`...), m.Warnings)
		}
		if text = append(text, '"'); m.RanUp != nil {
			text = strconv.AppendInt(append(text, `,"ranUp":`...), int64(*m.RanUp), 10)
		}
		text = append(text, "},"...)
	}
	text[len(text)-1] = ']'
	return text
}
