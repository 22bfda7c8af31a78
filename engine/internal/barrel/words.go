package barrel

// The words of the language. The parser and the printer both take them from here.

// axisWords is empty for an axis that a plan file cannot name by a word.
var axisWords = [AxisEnd]string{
	Ingress: "ingress", PrimedIngress: "ingress'", Head: "head", Tail: "tail", Egress: "egress", PrimedEgress: "egress'", Spare: "spare",
	T1: "T1", T2: "T2", T3: "T3", T4: "T4", T5: "T5", T6: "T6", T7: "T7", T8: "T8", T9: "T9",
	Counter1: "counter1", Counter2: "counter2", Counter3: "counter3", Figure: "figure", Spiral: "spiral", Offset: "offset", Origin: "origin",
	Revolutions: "revolutions", Winding: "winding", Leading: "leading", Selectors: "selectors", Combinatorial: "combinatorial",
	Source: "source", Receivers: "receivers", Complements: "complements", Copies: "copies", Cleared: "cleared", Waiting: "waiting", Home: "home",
	Both: "head and tail", Triple: "egress' and head and tail", Table: "table", Chosen: "the chosen multiple",
	Choice: "the chosen figure", NumberCard: "the number card", Decimals: "the decimals", Cages: "the column height",
	Beyond: "the cards left", Pace: "the pace", Passes: "the passes", Length: "the length of",
}

const minusWords = "a minus sign"

var partWords = [...]string{Figures: "the figures of", Sign: "the sign of"}

var windowWords = [windowEnd]string{
	Units: "the units of", Tens: "the tens of", Highest: "the highest figure of", NextHighest: "the next figure of",
	LeadingPair: "the leading figures of", NextPair: "the next leading figures of", ExtraCage: "the extra cage of", LastFaced: "the faced cages of",
}

// An option follows the receivers of a move, after a comma.
type option uint8

const (
	reversed option = iota
	belowExtra
	atHead
	toSign
	confined
	optionEnd
)

var optionWords = [optionEnd]string{
	reversed: "reversed", belowExtra: "below the extra cage", atHead: "from the head down",
	toSign: "carrying to the sign", confined: "carrying only in the faced cages",
}

// leverWords has what is said of a lever when it is up, and when it is down. An
// axis comes before the words of a lever that feels one, and a number after those of a comparison.
var leverWords = [LeverEnd][2]string{
	Odd:            {"is minus", "is plus"},
	Filled:         {"is not 0", "is 0"},
	SignsDiffer:    {"differs in sign from head", "agrees in sign with head"},
	AtZero:         {"is 0", "is not 0"},
	Negative:       {"< 0", ">= 0"},
	Positive:       {"> 0", "<= 0"},
	Equals:         {"is", "is not"},
	Below:          {"<", ">="},
	Above:          {">", "<="},
	Gives:          {"gives", "does not give"},
	Takes:          {"receives", "does not receive"},
	Leads:          {"comes first", "does not come first"},
	Clears:         {"is to be cleared", "is not to be cleared"},
	RanUp:          {"the carriage ran up", "the carriage did not run up"},
	TooLong:        {"the number is too long", "the number fits"},
	Subtracts:      {"the term counts as minus", "the term counts as plus"},
	Negates:        {"the term is negated", "the term is not negated"},
	Double:         {"the dividend is double", "the dividend is single"},
	ExtraFilled:    {"the extra cage is not 0", "the extra cage is 0"},
	ReceiverFull:   {"the receiver is full", "the receiver is empty"},
	OriginAtTop:    {"origin is at the top cage", "origin is not at the top cage"},
	Keeps:          {"the operand is kept", "the operand is not kept"},
	Lays:           {"the operand is laid on columns", "the operand is not laid on columns"},
	Reversed:       {"the operand is a complement", "the operand is not a complement"},
	Returns:        {"an operand is waiting", "no operand is waiting"},
	Holds:          {"the table is to be held", "the table is not to be held"},
	CallsCards:     {"in a sheet", "in a deck"},
	MoreOperands:   {"terms are left", "no term is left"},
	FromPrimed:     {"the card is primed", "the card is not primed"},
	Sums:           {"in a sum", "not in a sum"},
	Multiplies:     {"in a product", "not in a product"},
	MultipliesHeld: {"in a product by a held table", "not in a product by a held table"},
	Divides:        {"in a quotient", "not in a quotient"},
	Uses:           {"is", "is not"},
}

var orderWords = [OrderEnd]string{
	Begin: "begin an operation", TakeSign: "note whether the term is negated",
	FeelSum: "check that the sum fits", FeelHead: "check the extra cage", FeelUpper: "check for an upper half", FeelDivisor: "check for a zero divisor",
	MarkDouble: "note a double dividend", EndDouble: "forget the double dividend",
	CountTable: "count a table", CountFirstCards: "wind the first cards", CountMoreCards: "wind more cards",
}

var callWords = [callEnd]string{CallOperand: "call for an operand", CallResult: "call for the receivers", CallTransfer: "call for a transfer"}

var chooserWords = [chooserEnd]string{BySelectors: "choose by the selectors", ByFeeling: "choose by feeling"}

const (
	longWords    = "long turn"
	selectsWords = "let the selectors follow the table"
	restWord     = "rest"
)
