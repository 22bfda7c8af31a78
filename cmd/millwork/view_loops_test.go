//go:build browser

package main

import (
	"context"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
)

func listsARepeatOnce(browser context.Context, t *testing.T) {
	b := openView(browser, t, programFile(t, "loops.sheet", `given v1 a = 3
repeat n from 1 to 3
  v2 = v2 + v1 ; keep v1
  repeat k from 2 to n
    v3 = v3 + v1 ; keep v1
  end
end
v4 = v2 + v3
`))
	const numbers = `[...document.querySelectorAll("#listing tbody th:first-child")].map((cell) => cell.textContent)`
	for row, want := range map[int][]string{
		1: {"", "1", "", "", "7"}, 2: {"", "2", "", "3", "7"}, 4: {"", "4", "", "5", "7"}, 6: {"", "4", "", "6", "7"},
	} {
		b.goTo(fmt.Sprint("row=", row))
		assert.Equal(t, want, ask[[]string](b, numbers), "at row %d", row)
		assert.Equal(t, fmt.Sprint(row), b.text("#listing [aria-current] th"))
	}
	b.goTo("row=5")
	assert.Equal(t, "pass 3 of 3, n = 3", b.text("#listing tr:nth-child(1) b"))
	assert.Equal(t, "pass 1 of 2, k = 2", b.text("#listing tr:nth-child(3) b"))

	// A line that this pass does not read leads to the nearest pass that does.
	b.goTo("row=1")
	b.clickLine(4)
	b.await(`document.querySelector("#listing [aria-current] th").textContent === "3"`)
}

func turnsTheWheelsOfTheLaterForms(browser context.Context, t *testing.T) {
	opening := openView(browser, t, programFile(t, "set.sheet", "given v1 a = 3\nset v2 b = 4\nv3 = v1 + v2\n"))
	assert.Equal(t, "a\u00a0=\u00a03", opening.text("#phrases"), "b is not on the store yet")

	for _, name := range []string{"l8", "l21", "l11-1"} {
		b, h := openView(browser, t, name, "--plan", "1838,digits=20"), historyOf(t, 100, name, "--plan", "1838,digits=20")
		b.reduceMotion()
		for i := 11; i < len(h.units); i += len(h.units)/8 | 1 {
			m := h.units[i].moment
			b.goTo(fmt.Sprintf("turn=%d&unit=%d", m.Turn, m.Unit))
			b.agrees(h, m)
		}
	}
}
