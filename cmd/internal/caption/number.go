package caption

import (
	"fmt"
	"strings"

	"github.com/millwork-sim/millwork/engine"
)

// A number is figures as wheels hold them, from the top, with a point among them or beyond.
type number struct {
	figures  string
	point    engine.Figures // how many stand after it; if negative, so many zeros are to follow
	negative bool
}

func (n number) isZero() bool { return strings.Trim(n.figures, "0") == "" }

func (n number) at(point engine.Figures) number {
	n.point = point
	return n
}

func (n number) magnitude() number {
	n.negative = false
	return n
}

// parts gives the figures before and after the point, without idle zeros.
func (n number) parts() (whole, fraction string) {
	figures, point := n.figures+strings.Repeat("0", int(max(-n.point, 0))), int(max(n.point, 0))
	figures = strings.Repeat("0", max(point-len(figures), 0)) + figures
	return strings.TrimLeft(figures[:len(figures)-point], "0"), strings.TrimRight(figures[len(figures)-point:], "0")
}

// String cuts a long number short, and then says how large or small it is.
func (n number) String() string {
	const longest, kept = 24, 12
	if n.isZero() {
		return "0"
	}
	sign := ""
	if n.negative {
		sign = "-"
	}
	whole, fraction := n.parts()
	significant := strings.TrimLeft(whole+fraction, "0")
	exponent := len(significant) - len(fraction) - 1
	plain := strings.TrimSuffix(strings.Repeat("0", 1-min(len(whole), 1))+whole+"."+fraction, ".")
	switch significant = strings.TrimRight(significant, "0"); {
	case len(plain) <= longest:
		return sign + plain
	case n.leadingNines() >= kept:
		return sign + n.withNinesCut()
	case exponent > -kept/2 && exponent < kept:
		return sign + plain[:longest-kept/2] + "…"
	case len(significant) > kept:
		significant = significant[:kept] + "…"
	}
	return fmt.Sprintf("%s%se%d", sign, strings.TrimSuffix(significant[:1]+"."+significant[1:], "."), exponent)
}

// standsFor reads the figures as a tens complement, and gives the negative number.
func (n number) standsFor() number {
	figures, borrowed := []byte(n.figures), byte(0)
	for i := len(figures) - 1; i >= 0; i-- {
		taken := figures[i] - '0' + borrowed
		figures[i], borrowed = '0'+(10-taken)%10, min(taken, 1)
	}
	return number{string(figures), n.point, true}
}

// asComplement words a tens complement with its run of nines cut short.
func (n number) asComplement() string {
	const mostNines = 4
	shown := n.magnitude().String()
	if n.leadingNines() > mostNines {
		shown = n.withNinesCut()
	}
	return fmt.Sprintf("the complement %s, standing for %v", shown, n.standsFor())
}

// placeName names the place of a figure that stands so many cages above the point.
func placeName(power engine.Figures) string {
	names := [...]string{"thousandths", "hundredths", "tenths", "units", "tens", "hundreds", "thousands"}
	switch i := int(power) + len(names)/2; {
	case i < 0:
		return fmt.Sprintf("figure in decimal place %d", -power)
	case i < len(names):
		return names[i] + " figure"
	}
	return fmt.Sprintf("figure for 10^%d", power)
}

func (n number) leadingNines() int {
	whole, _ := n.parts()
	return len(whole) - len(strings.TrimLeft(whole, "9"))
}

// withNinesCut keeps the figures after the leading nines, which are those that tell complements apart.
func (n number) withNinesCut() string {
	return "99…" + number{figures: strings.TrimLeft(n.figures, "0")[n.leadingNines()-1:], point: n.point}.String()
}
