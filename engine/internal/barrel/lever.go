package barrel

// A Lever is something that a vertical can feel.
type Lever uint8

// Levers that feel the wheels of one axis.
const (
	Odd         Lever = iota // the sign wheel
	Filled                   // a figure wheel is off 0, leaving out the head's extra cage
	SignsDiffer              // from that of a head that is not 0
	AtZero                   // a counter runs up when its wires are lifted
	Negative                 // a counter has run up in subtracting, and not since in adding
	Positive                 // neither
	wheelLeversEnd
)

// Levers that a row on the carriages sets, for one axis.
const (
	Gives Lever = wheelLeversEnd + iota
	Takes
	Leads // its carriage serves the row's store columns
	Clears
	axisLeversEnd
)

// Levers that the mill sets as it works.
const (
	RanUp Lever = axisLeversEnd + iota
	TooLong
	Subtracts
	Negates
	Double
	ExtraFilled
	ReceiverFull
	OriginAtTop
	millLeversEnd
)

// Levers that the cards and the plan set.
const (
	Retains Lever = millLeversEnd + iota
	Parks
	Lays
	Reversed
	Returns
	ReturnsAlongside
	Holds
	CallsCards
	MoreOperands
	FromPrimed
	Sums
	Multiplies
	MultipliesHeld
	Divides
	HasTables
	HighestFirst
	Overlaps
	FiveTurns
	OneTurn
	LeverEnd
)

type leverWords struct{ name, up, down string }

var levers = [LeverEnd]leverWords{
	Odd:              {"Odd", "is minus", "is plus"},
	Filled:           {"Filled", "is not 0", "is 0"},
	SignsDiffer:      {"SignsDiffer", "and head differ in sign", "and head agree in sign"},
	AtZero:           {"AtZero", "is 0", "is not 0"},
	Negative:         {"Negative", "< 0", "≥ 0"},
	Positive:         {"Positive", "> 0", "≤ 0"},
	Gives:            {"Gives", "gives", "does not give"},
	Takes:            {"Takes", "receives", "does not receive"},
	Leads:            {"Leads", "comes first", "does not come first"},
	Clears:           {"Clears", "is to be cleared", "is not to be cleared"},
	Negates:          {"Negates", "the row negates it", "the row does not negate it"},
	Reversed:         {"Reversed", "it stands as a complement", "it stands as itself"},
	Returns:          {"Returns", "an operand waits to return", "no operand waits to return"},
	ReturnsAlongside: {"ReturnsAlongside", "one waits under `restore=overlapped`", "none so waits"},
	RanUp:            {"RanUp", "the carriage ran up", "the carriage did not run up"},
	TooLong:          {"TooLong", "the number is too long", "the number fits"},
	Subtracts:        {"Subtracts", "the term counts as minus", "the term counts as plus"},
	Double:           {"Double", "the dividend is double", "the dividend is single"},
	ExtraFilled:      {"ExtraFilled", "the extra cage is not 0", "the extra cage is 0"},
	ReceiverFull:     {"ReceiverFull", "the column is full", "the column is empty"},
	OriginAtTop:      {"OriginAtTop", "origin is the top cage", "origin is below the top cage"},
	Retains:          {"Retains", "kept under `restore=overlapped`", "not so kept"},
	Parks:            {"Parks", "kept under `restore=after`", "not so kept"},
	Lays:             {"Lays", "the row asks", "the row does not ask"},
	Holds:            {"Holds", "the table is to be held", "the table is not to be held"},
	CallsCards:       {"CallsCards", "in a sheet", "in a deck"},
	MoreOperands:     {"MoreOperands", "terms are left", "no term is left"},
	FromPrimed:       {"FromPrimed", "the card is primed", "the card is not primed"},
	Sums:             {"Sums", "in a sum", "not in a sum"},
	Multiplies:       {"Multiplies", "in a product", "not in a product"},
	MultipliesHeld:   {"MultipliesHeld", "by a held table", "not by a held table"},
	Divides:          {"Divides", "in a quotient", "not in a quotient"},
	HasTables:        {"HasTables", "`tables=yes`", "`tables=no`"},
	HighestFirst:     {"HighestFirst", "`multiplier=highest`", "`multiplier=lowest`"},
	Overlaps:         {"Overlaps", "`align=overlapped`", "`align=after`"},
	FiveTurns:        {"FiveTurns", "`multiples=five`", "`multiples=nine`"},
	OneTurn:          {"OneTurn", "`division=one-turn`", "`division=two-turn`"},
}

// String is the name of the lever's constant.
func (l Lever) String() string { return levers[l].name }

// FeelsAxis reports whether the lever needs an axis named.
func (l Lever) FeelsAxis() bool { return l < axisLeversEnd }

// FeelsWheels reports whether a move could change the lever.
func (l Lever) FeelsWheels() bool { return l < millLeversEnd }

// A Test holds if its lever is up, or with Not if it is down.
type Test struct {
	Lever Lever
	Axis  Axis
	Not   bool
}

func (t Test) String() string {
	reading := levers[t.Lever].up
	if t.Not {
		reading = levers[t.Lever].down
	}
	if t.Lever.FeelsAxis() {
		return t.Axis.String() + " " + reading
	}
	return reading
}

// An Order sets a lever, or enters a count in the ledger, when the wheels have stopped.
type Order uint8

// The orders.
const (
	Begin       Order = iota // lowers the levers that the last operation raised
	TakeSign                 // remembers whether the card negates the term just fetched
	FeelSum                  // raises TooLong unless the total fits a column
	FeelHead                 // raises TooLong if the extra cage is not 0
	FeelUpper                // raises TooLong if a product has an upper half
	FeelDivisor              // notes a divisor of zero
	MarkDouble               // raises Double in a quotient
	EndDouble
	CountTable
	CountFirstCards
	CountMoreCards
	Returned          // the next operand that waits, if any, is put in gear
	ReturnedAlongside // the same, if one came back while the mill worked
	OrderEnd
)

// String is the name of the order's constant.
func (o Order) String() string {
	return [OrderEnd]string{
		"Begin", "TakeSign", "FeelSum", "FeelHead", "FeelUpper", "FeelDivisor", "MarkDouble", "EndDouble",
		"CountTable", "CountFirstCards", "CountMoreCards", "Returned", "ReturnedAlongside",
	}[o]
}
