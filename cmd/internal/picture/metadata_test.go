package picture

import (
	"bytes"
	"encoding/xml"
	"image/png"
	"regexp"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/plot/vg/draw"
)

func TestMetadataLeavesEachFormatValid(t *testing.T) {
	written := func(format Format) []byte {
		var file bytes.Buffer
		metadata := &Metadata{Title: "Coût", Description: []string{`a) <b> & \`, "second"}}
		require.NoError(t, Write(&file, format, Paper{Width: 20, Height: 20, Resolution: Screen, Metadata: metadata}, func(draw.Canvas) {}))
		return file.Bytes()
	}

	var svg struct {
		Title       string `xml:"title"`
		Description string `xml:"metadata>RDF>Description>description"`
	}
	require.NoError(t, xml.Unmarshal(written(SVG), &svg))
	assert.Equal(t, "Coût", svg.Title)
	assert.Equal(t, "\na) <b> & \\\nsecond\n", svg.Description)

	file := written(PNG)
	_, err := png.Decode(bytes.NewReader(file)) // which checks the length and checksum of every chunk
	require.NoError(t, err)
	assert.Contains(t, string(file), "iTXtTitle\x00\x00\x00\x00\x00Coût")

	file = written(PDF)
	update := regexp.MustCompile(`(\d+) 1\n(\d{10}) 00000 n \ntrailer[^>]*>>\nstartxref\n(\d+)\n%%EOF\n$`).FindSubmatch(file)
	require.NotNil(t, update)
	from := func(offset []byte) string {
		at, err := strconv.Atoi(string(offset))
		require.NoError(t, err)
		return string(file[at:])
	}
	assert.Regexp(t, "^"+regexp.QuoteMeta(string(update[1])+" 0 obj\n<<\n/Title <FEFF0043006F00FB0074>\n"+`/Subject (a\) <b> & \\\nsecond)`), from(update[2]))
	assert.Regexp(t, "^xref\n", from(update[3]))
}
