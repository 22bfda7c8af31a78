package text

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

func TestEveryEncodingAndLineEndingReadsTheSame(t *testing.T) {
	const want = "title Café\nv3 = v1 × v2’\n"
	for name, enc := range map[string]encoding.Encoding{
		"utf-8":             unicode.UTF8,
		"utf-8 with BOM":    unicode.UTF8BOM,
		"utf-16le":          unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"utf-16be":          unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"utf-16le with BOM": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"utf-16be with BOM": unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"windows-1252":      charmap.Windows1252,
	} {
		for _, ending := range []string{"\n", "\r\n", "\r"} {
			data, err := enc.NewEncoder().String(strings.ReplaceAll(want, "\n", ending))
			require.NoError(t, err)
			got, err := Decode("f", data)
			require.NoError(t, err, name)
			assert.Equal(t, want, got, "%s, %q", name, ending)
		}
	}
}

func TestWhatIsNotTextIsRefused(t *testing.T) {
	for data, want := range map[string]string{
		"":                            "f: the file is empty",
		"\ufeff \r\n":                 "f: the file is empty",
		"\x7fELF\x02\x01\x01\x00\x00": "f: this is a binary file",
		"\x01\x02\x03\x04abc":         "f: this is a binary file",
		"\xff\xfea\x00b":              "f: the text is damaged",
		"\xff\xfe\x00\xd8a\x00":       "f: the text is damaged",
	} {
		_, err := Decode("f", data)
		assert.ErrorContains(t, err, want, "%q", data)
	}
}

func TestReadingKeepsToTheLimit(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "f")
	require.NoError(t, os.WriteFile(path, []byte("12345"), 0o600))
	got, err := ReadFile(path, 5)
	require.NoError(t, err)
	assert.Equal(t, "12345", got)

	_, err = ReadFile(path, 4)
	assert.ErrorContains(t, err, "limited to 128 MiB")
	_, err = Read("-", strings.NewReader("12345"), 4)
	assert.ErrorContains(t, err, "limited to 128 MiB")
	_, err = ReadFile(dir, 5)
	assert.ErrorContains(t, err, "this is a folder")
	_, err = ReadFile(path+"x", 5)
	assert.ErrorIs(t, err, fs.ErrNotExist)
}

func TestAStreamIsReadWholeWhateverItsLength(t *testing.T) {
	for _, lines := range []int{1, 256, 257, 1 << 20} {
		want := strings.Repeat("P\n", lines)
		got, err := Read("-", strings.NewReader(want), Size(len(want)))
		require.NoError(t, err)
		assert.Len(t, got, len(want))
	}
}

func TestALineIsLimited(t *testing.T) {
	longest := strings.Repeat("x", int(MaxLine))
	_, err := Decode("f", "P\n"+longest+"\n"+longest)
	require.NoError(t, err)
	_, err = Decode("f", "P\n"+longest+"\n"+longest+"x\nP")
	assert.ErrorContains(t, err, "f:3: a line is limited to 1 MiB")
}

func TestMessages(t *testing.T) {
	err := Errorf(Position{"a\x1b", 3}, "bad card %s", Quote("\x1b[2J\u202e"+strings.Repeat("x", 99)))
	err.IncludedFrom = []Position{{"b", 7}}
	assert.EqualError(t, err, `a\x1b:3: bad card "\x1b[2J\u202e`+strings.Repeat("x", 35)+"...\"\n\tincluded from b:7")

	var list List
	require.NoError(t, list.Err())
	for line := range Lines(strings.Repeat("x\n", 99)) {
		list.Addf(Position{"f", line}, "wrong")
	}
	assert.True(t, list.Full())
	assert.ErrorContains(t, list.Err(), "f:20: wrong\nthere are more mistakes")
}

// FuzzDecode holds the decoders to those of golang.org/x/text.
func FuzzDecode(f *testing.F) {
	f.Add("title Café\r\nv3 = v1 × 𝑣2\r")
	f.Add("\xff\xfeP\x00\x00\xd8")
	f.Fuzz(func(t *testing.T, data string) {
		want, err := Decode("f", data)
		if err != nil {
			return
		}
		require.NotContains(t, want, "\r")
		for _, order := range []unicode.Endianness{unicode.LittleEndian, unicode.BigEndian} {
			saved, err := unicode.UTF16(order, unicode.UseBOM).NewEncoder().String(strings.ReplaceAll(want, "\n", "\r\n"))
			require.NoError(t, err)
			got, _, err := transcode(saved)
			require.NoError(t, err)
			require.Equal(t, want, got)
		}
	})
}

func TestJoinedFilesKeepTheirOwnEncodings(t *testing.T) {
	encodings := map[string]encoding.Encoding{
		"utf-8": unicode.UTF8, "utf-8 with BOM": unicode.UTF8BOM, "windows-1252": charmap.Windows1252,
		"utf-16le":          unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"utf-16be":          unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"utf-16le with BOM": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"utf-16be with BOM": unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
	}
	const first, second = "N1 6\n\n–\nA write numbers as ±9\n", "P\n. café\n\nv3 = v1 × v2’\n"
	for a, one := range encodings {
		for b, other := range encodings {
			for _, ending := range []string{"\n", "\r\n", "\r"} {
				head, err := one.NewEncoder().String(strings.ReplaceAll(first, "\n", ending))
				require.NoError(t, err)
				tail, err := other.NewEncoder().String(strings.ReplaceAll(second, "\n", ending))
				require.NoError(t, err)
				got, err := Decode("f", head+tail)
				assert.NoError(t, err)
				assert.Equal(t, first+second, got, "%s, then %s, %q", a, b, ending)
			}
		}
	}
}

func TestStrayBytesAndMarks(t *testing.T) {
	for data, want := range map[string]string{
		"±9\n. caf\xe9\n":                "±9\n. café\n",
		"\ufeff± caf\xe9":                "± café",
		"Привет 上\n\xe9":                 "Привет 上\né",
		"\xabCAF\xc9\n CAF\xc9\xbb\n":    "«CAFÉ\n CAFÉ»\n",
		"P\r\n\x1aB\r\n\x1a":             "P\nB\n",
		"P\xff\xfeB\x00":                 "P\nB",
		"\xff\xfeP\x00N1 5\n":            "P\nN1 5\n",
		"\xff\xfe\x0a\x4e\x2d\x4e\n\x00": "上中\n",
		"\xff\xfe.\x00\x0a\x4e\x2d\x4e":  ".上中",
	} {
		got, err := Decode("f", data)
		assert.NoError(t, err)
		assert.Equal(t, want, got, "%q", data)
	}
}
