package barrel

// A Start is a way in which a card sets the barrels going. From there they run
// on until they rest.
type Start uint8

// The starts. Those up to StartEndOfPass are for the cards of a sheet, and the
// others for those of a deck.
const (
	StartRow Start = iota
	StartTransfer
	StartGiven
	StartSubtraction
	StartPassing
	StartLoop
	StartEndOfPass
	StartOperation
	StartFirst
	StartUpper
	StartSum
	StartProduct
	StartQuotient
	StartStore
	StartNumber
	StartWind
	StartStepUp
	StartStepDown
	StartEnd
)

type startWords struct {
	name, card string
	branches   []Branch
}

func (s Start) words() startWords {
	return [StartEnd]startWords{
		StartRow:         {"Row", "A sheet's sum, product or quotient", then("cards/set")},
		StartTransfer:    {"Transfer", "A sheet's transfer, and each half of a `move`", []Branch{to("store/transfer").calling(CallTransfer)}},
		StartGiven:       {"Given", "A sheet's `set`", then("cards/number")},
		StartSubtraction: {"Subtraction", "A `-=` on the carriages", byGiver("subtract")},
		StartPassing:     {"Passing", "An `=` on the carriages", byGiver("pass")},
		StartLoop:        {"Loop", "A sheet's `repeat` or `if`", then("loop/count-passes")},
		StartEndOfPass:   {"EndOfPass", "The `end` of a `repeat`", then("loop/end-pass")},
		StartOperation:   {"Operation", "A deck's operation card", then("cards/set")},
		StartFirst:       {"First", "A first load, or a second with no operation set", then("store/fetch-first")},
		StartUpper:       {"Upper", "A primed load", then("store/fetch-upper")},
		StartSum:         {"Sum", "The second load of a sum", then("sum/add-and-fetch")},
		StartProduct:     {"Product", "The second load of a product", secondFactor(NoCall)},
		StartQuotient: {"Quotient", "The second load of a quotient",
			append([]Branch{to("double/join-dividend", filled(PrimedIngress))}, divisor(NoCall)...)},
		StartStore: {"Store", "A store card",
			[]Branch{to("store/make-room", is(ReceiverFull)), to("store/deliver-primed", is(FromPrimed)), to("store/deliver")}},
		StartNumber:   {"Number", "A number card", []Branch{to("cards/make-room", is(ReceiverFull)), to("cards/number")}},
		StartWind:     {"Wind", "A combinatorial card that is obeyed", then("cards/wind")},
		StartStepUp:   {"StepUp", "A `<` that no quotient takes as its decimals", then("double/join-dividend")},
		StartStepDown: {"StepDown", "A `>` that no product takes as its decimals", then("double/join-result")},
	}[s]
}

// String is the name of the start's constant, less its prefix.
func (s Start) String() string { return s.words().name }

// Card says which card makes the start.
func (s Start) Card() string { return s.words().card }

// Branches are tried in order, to find the first vertical.
func (s Start) Branches() []Branch { return s.words().branches }

// byTables leads to a vertical of the barrel that uses a table, or of the one that does not.
func byTables(barrel, vertical string, call Call, tests ...Test) []Branch {
	return []Branch{
		to(barrel+"/"+vertical, append(tests[:len(tests):len(tests)], is(HasTables))...).calling(call),
		to("plain-"+barrel+"/"+vertical, tests...).calling(call),
	}
}

func secondFactor(call Call, tests ...Test) []Branch {
	return byTables("product", "fetch-second", call, tests...)
}

func divisor(call Call, tests ...Test) []Branch {
	return byTables("quotient", "fetch-divisor", call, tests...)
}
