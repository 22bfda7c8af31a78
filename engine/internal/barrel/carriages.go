package barrel

import "fmt"

// CarriageAxes are the figure wheels that a sheet calls c1, c2 and c3: those over
// which F, 'F and "F stand when the mill is idle.
var CarriageAxes = [CarrierEnd]Axis{Head, Tail, Ingress}

// carriages works the three carriages and the store as a difference engine (BAB
// L8 to L10), at one turn a row. Its numbers have no sign, and the head's extra
// cage is out of gear.
func carriages() Barrel {
	var verticals []Vertical
	for _, giver := range carriageGivers() {
		from := figuresOf(giver).shared().meeting(BelowExtra)
		subtracting := []Move{from.takeFrom(Receivers).when(names(Leads, Receivers))}
		var passing []Move
		if giver != Source {
			passing = append(passing, from.to(Receivers))
		}
		rest := zeroing(giver, Cleared)
		for _, c := range CarriageAxes {
			if c != giver {
				subtracting = append(subtracting,
					from.takeFrom(c, Receivers).when(names(Leads, c)), from.takeFrom(c).when(names(Takes, c), not(names(Leads, c))))
				passing = append(passing, from.to(c).when(names(Takes, c)))
				rest = append(rest, give(c).when(names(Clears, c)))
			}
		}
		name, subject := giverWords(giver)
		verticals = append(verticals,
			Vertical{
				Name: "subtract-" + name, Phase: Add, Moves: append(subtracting, rest...),
				Says: subject + " gives off, and its number is taken from every receiver; the first carriage conveys its carries to the store.",
			},
			Vertical{
				Name: "pass-" + name, Phase: Transfer, Moves: append(passing, rest...),
				Says: subject + " gives off, and every receiver takes its number unchanged.",
			})
	}
	return Barrel{"carriages", "The carriages and the store as a difference engine.", verticals}
}

func carriageGivers() []Axis { return append(CarriageAxes[:], Source) }

func giverWords(giver Axis) (name, subject string) {
	for i, c := range CarriageAxes {
		if c == giver {
			return fmt.Sprint("c", i+1), fmt.Sprintf("Carriage c%d, on the %s axis,", i+1, c)
		}
	}
	return "column", "A store column"
}

// byGiver leads to the vertical in which the row's giver gives off.
func byGiver(verb string) []Branch {
	var branches []Branch
	for _, giver := range carriageGivers() {
		name, _ := giverWords(giver)
		branches = append(branches, to("carriages/"+verb+"-"+name, names(Gives, giver)))
	}
	return branches
}

func names(l Lever, a Axis) Test { return Test{Lever: l, Axis: a} }
