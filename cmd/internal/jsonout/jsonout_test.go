package jsonout

import (
	"encoding/json"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestEachLayoutHasItsWhiteSpace(t *testing.T) {
	for layout, want := range map[Layout]string{
		Indented:    "{\n  \"A\": 1,\n  \"text\": \"x\\n\\u003c\",\n  \"list\": [\n    1,\n    2\n  ],\n  \"raw\": [],\n  \"Z\": 2\n}\n",
		ItemPerLine: "{\"A\":1,\"text\":\"x\\n\\u003c\",\"list\":[\n1,\n2\n],\"raw\":[],\"Z\":2}\n",
		Compact:     `{"A":1,"text":"x\n\u003c","list":[1,2],"raw":[],"Z":2}`,
	} {
		var out strings.Builder
		s := StartAs(layout, &out, struct{ A int }{1})
		_, err := io.WriteString(s.String("text"), "x\n<")
		require.NoError(t, err)
		add := List[int](s, "list")
		require.NoError(t, add(1))
		require.NoError(t, add(2))
		s.Raw("raw", new(Spool[int]).Write)
		require.NoError(t, End(s, struct{ Z int }{2}))
		assert.Equal(t, want, out.String())
	}
}

func TestAStreamKeepsItsFirstFailure(t *testing.T) {
	var out strings.Builder
	s := Start(&out, struct{ A int }{1})
	s.Raw("raw", func(io.Writer) error { return io.ErrShortWrite })
	written := out.String()
	assert.ErrorIs(t, List[int](s, "list")(1), io.ErrShortWrite)
	assert.ErrorIs(t, End(s, struct{}{}), io.ErrShortWrite)
	assert.Equal(t, written, out.String())
}

func TestALongSpoolHoldsLessThanItWrites(t *testing.T) {
	var spool Spool[string]
	var items []string
	for i := range 200 {
		items = append(items, strings.Repeat(string(rune('a'+i%26)), 100_000))
		require.NoError(t, spool.Add(items[i]))
	}
	want, err := json.Marshal(items)
	require.NoError(t, err)
	var out strings.Builder
	require.NoError(t, spool.Write(&out))
	assert.True(t, string(want) == out.String())
	assert.EqualValues(t, len(want)-len("[]"), spool.Size())
	assert.Less(t, spool.Held(), spool.Size()/2)
}
