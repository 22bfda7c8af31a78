package audit

// A Rule is one of those of a mill that could be built, as a plain sentence.
type Rule string

// The rules that the built-in barrels keep.
const (
	noAssignment   Rule = "A wheel changes only by being turned"
	onePlace       Rule = "A wheel moves one place in a unit"
	setsAlternate  Rule = "The two sets of wheels of an axis take turns to hold its number"
	oneCage        Rule = "A number steps at most one cage in a turn"
	threeCarriages Rule = "The mill has three carriages, and each serves one sum"
	runningUp      Rule = "A counter or a choice is decided by a running up"
	barrelOrders   Rule = "A card chooses the first vertical, and the barrel orders the rest"
	cardsWound     Rule = "A card passes the reader only by being wound"
	barrelSize     Rule = "A barrel has at most 100 verticals"
	millTravel     Rule = "The travel that is counted is that of the wheels of store and mill"
	oneOnRacks     Rule = "The racks carry one number at a time"
	waitsStill     Rule = "A waiting turn moves no wheel of store or mill"
)

// The rules that the built-in barrels stretch. The table of exceptions in
// docs/model.md names every vertical that does so.
const (
	twoNumbers    Rule = "The central wheels carry one number at a time"
	quickLength   Rule = "Finding the length of a number takes more than one turn"
	storeRetained Rule = "A store column cannot retain the number that it gives off"
	farTable      Rule = "A table meets head and tail within a cage of where it stands"
	feltChoice    Rule = "Choosing a figure of a quotient takes a turn"
	feltZero      Rule = "Only the wires of a carriage can feel that an axis is 0"
	farRemainder  Rule = "A number leaves head and tail within a cage of where it stands"
)
