package fast

// Routes are whole operations, written out by the generator. Each is nil unless the
// barrels in use are those for which it was made.
type Routes struct {
	// These take a sheet's row of two operands, or one by a held table.
	RowSum, RowProduct, RowHeldProduct, RowQuotient func(*Mill)
	// These take the loads of a deck's operation, all of which keep their numbers.
	Sum, Difference, Product, Quotient func(m *Mill, first, second *Register)
	DoubleQuotient                     func(m *Mill, first, upper, second *Register)
}
