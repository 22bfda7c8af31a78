package bench

import (
	"context"
	"errors"

	"github.com/millwork-sim/millwork/programs"
)

// Compile writes a sheet for formulas with [programs.Compile], and seeks its cheapest
// arrangement with [Optimize]. The Decimals of the options are written into the sheet.
//
// If the sheet is too long to search, or stops on all the inputs drawn for its
// letters, the outcome has the plain sheet, and Unsearched tells why. The sheet of a
// table is planned and not searched, and its outcome has only Sheet and Table.
func Compile(ctx context.Context, options OptimizeOptions, formulas ...programs.Formulas) (*Optimized, error) {
	if err := options.check(); err != nil {
		return nil, err
	}
	plain, err := programs.Compile(ctx, options.settings(), formulas...)
	if err != nil {
		return nil, err
	}
	if table := plain.Tabulation(); table != nil {
		return &Optimized{Sheet: plain.Text(), Table: table}, nil
	}
	best, err := Optimize(ctx, plain, options)
	if refusal, ok := errors.AsType[*programs.Error](err); ok && errors.Is(err, ErrCannotOptimize) {
		return &Optimized{Sheet: plain.Text(), Unsearched: refusal.Cause}, nil
	} else if unjudged, ok := errors.AsType[*unjudgedError](err); ok && options.Digits == 0 {
		return &Optimized{Sheet: plain.Text(), Unsearched: unjudged.reason() + "; give the letters values"}, nil
	}
	return best, err
}
