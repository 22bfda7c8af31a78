package barrel

// A Start is a way in which a card sets the barrels going. From there they run
// on until they rest.
type Start uint8

// The starts. Those up to StartPrint are for the cards of a sheet, and the
// others for those of a deck.
const (
	StartRow Start = iota
	StartTransfer
	StartGiven
	StartSubtraction
	StartPassing
	StartLoop
	StartEndOfPass
	StartPrint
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

var startWords = [StartEnd]string{
	"sheet-row", "sheet-transfer", "sheet-set", "sheet-carriage-subtraction", "sheet-carriage-transfer", "sheet-loop", "sheet-end-of-pass", "sheet-print",
	"deck-operation", "deck-first-load", "deck-primed-load", "deck-sum", "deck-product", "deck-quotient", "deck-store",
	"deck-number", "deck-wind", "deck-step-up", "deck-step-down",
}

// String is the start's name in a plan file.
func (s Start) String() string { return startWords[s] }

// InSheet reports whether the card is a sheet's.
func (s Start) InSheet() bool { return s <= StartPrint }

// An Entry is a start together with the operation that is in force. Together they
// settle which verticals the barrels can come to before they rest.
type Entry uint8

// The entries.
const (
	EnterRowSum Entry = iota
	EnterRowProduct
	EnterRowHeldProduct
	EnterRowQuotient
	EnterTransfer
	EnterGiven
	EnterSubtraction
	EnterPassing
	EnterLoop
	EnterEndOfPass
	EnterPrint
	EnterOperation
	EnterFirst
	EnterLoneLoad // a second load, with no operation set
	EnterUpper
	EnterSum
	EnterProduct
	EnterQuotient
	EnterStore
	EnterNumber
	EnterWind
	EnterStepUp
	EnterStepDown
	EntryEnd
)

// entries has each entry's start, and the lever of its operation, if it has one.
var entries = [EntryEnd]struct {
	start     Start
	operation Lever
}{
	EnterRowSum: {StartRow, Sums}, EnterRowProduct: {StartRow, Multiplies},
	EnterRowHeldProduct: {StartRow, MultipliesHeld}, EnterRowQuotient: {StartRow, Divides},
	EnterTransfer: {start: StartTransfer}, EnterGiven: {start: StartGiven},
	EnterSubtraction: {start: StartSubtraction}, EnterPassing: {start: StartPassing},
	EnterLoop: {start: StartLoop}, EnterEndOfPass: {start: StartEndOfPass}, EnterPrint: {start: StartPrint},
	EnterOperation: {start: StartOperation}, EnterFirst: {start: StartFirst}, EnterLoneLoad: {StartFirst, Sums}, EnterUpper: {start: StartUpper},
	EnterSum: {StartSum, Sums}, EnterProduct: {StartProduct, Multiplies}, EnterQuotient: {StartQuotient, Divides},
	EnterStore: {start: StartStore}, EnterNumber: {start: StartNumber}, EnterWind: {start: StartWind},
	EnterStepUp: {start: StartStepUp}, EnterStepDown: {start: StartStepDown},
}

// Start is the entry's start.
func (e Entry) Start() Start { return entries[e].start }

// Settles reports how the entry sets a lever, if it does.
func (e Entry) Settles(l Lever) (up, settled bool) {
	if l == CallsCards {
		return e.Start().InSheet(), true
	}
	return l == entries[e].operation, l >= Sums && l <= Divides
}

// An EntrySet holds some entries.
type EntrySet uint32

// Has reports whether the entry is in the set.
func (s EntrySet) Has(e Entry) bool { return s>>(e&31)&1 == 1 }
