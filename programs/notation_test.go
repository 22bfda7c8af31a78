package programs_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

func TestFormulasAsTyped(t *testing.T) {
	for typed, want := range map[string]string{
		"n*x^(n-1); n=3; x=2": "12", "x^{2n} + 2n; n=2; x=3": "85", "8x^-n; n=2; x=2": "2", "8x**n; n=-2; x=2": "2",
		"y = n + 1; z = y^n; n=2": "9", "sum(j from 1 to n, 2j); n=4": "20", "2n - 1; n=4": "7", "(a+b)(a-b); a=5; b=3": "16",
		"a x^2 + b x; a=2; b=3; x=4": "44", "x^2 (x+1); x=2": "12", "a + --b; a=1; b=2": "3", "2e3 + 2e; e=1": "2002",
		"x^n (x+1); n=2; x=2": "12", "2ab; ab=4": "8", "y = -2^2": "-4", "=A1*$B$2; A1=6; B2=7": "42", "=1-A1^2; A1=3": "-8",
		"x²y²z; x=2; y=3; z=5": "180", "x²(x+1); x=2": "12", `x^2\left(x+1\right); x=2`: "12", "x_1 x_2; x1=2; x2=3": "6",
		"=A1+a1; A1=4": "8", "0.5n + x^n; n=2; x=3": "10", "4(n/2) + n(1/2) + 0.5(n) + x^n; n=2; x=3": "15",
		`\[ y = 2\left(a \cdot \dfrac{a}{2}\right)^{2} \]; a=2`: "8", `\frac12\;a; a=8`: "4",
	} {
		program, err := programs.Compile(t.Context(), programs.Settings{}, programs.Formulas{Text: strings.NewReader(typed)})
		if !assert.NoError(t, err, typed) {
			continue
		}
		job, err := program.Load(programs.Settings{})
		require.NoError(t, err, typed)
		require.NoError(t, job.Run(t.Context(), engine.Options{}), typed)
		results := job.Results()
		assert.Regexp(t, `^`+want+`(\.0+)?$`, results[len(results)-1].Value, typed)
	}
}

func TestAmbiguousFormulasAreRefused(t *testing.T) {
	for typed, want := range map[string]string{
		"1/2x": "(1/2)*x or 1/(2*x)", "x^2y": "x^2*y or x^(2*y)", "4ac": "4*ac or 4*a*c", "ab; a=1; b=2": "write a*b",
		"f(x)": "write f*(...)", "=-2^2": "(-2)^2 or -(2^2)", "a x b": "a * b or a * x * b", "2x3": "2*3 or 2*x3",
		`2\frac{1}{2}`: "ambiguous", `\sqrt{x}`: "sqrt is a function", "2 sin x": "sin is a function", "x^(1/2)": "whole power",
		"x^0.5": "whole power", "x^n": "as in n=3", "x^n; n=1.5": "whole number", "x^(n/2); n=3": "whole power",
		"sin^2(x)": "sin is a function", "tan x": "may be a function", "x^2^3": "(a^2)^3 or a^(2^3)",
		"y=0.1(6)": "0.1*(6) or (1/6)", "y=0.(3)": "(1/3)", "y=2(1/2)": "2*(1/2) or (2 + (1/2))", "y=-2(1/2)": "or -(2 + (1/2))",
		"x^2(a+b)": "x^2*(a+b) or x^(2*(a+b))", "x^n(n+1); n=2": "x^n*(n+1) or x^(n*(n+1))",
		`\sqrt[3]{x}`: "exp(ln(x)/3)", "=SUM(A1:A3)": "A1 + A2 + A3",
		"a*6.626e-34; a=1e6": "6.626e-34 needs 37 decimals",
	} {
		_, err := programs.Compile(t.Context(), programs.Settings{}, programs.Formulas{Text: strings.NewReader(typed)})
		assert.ErrorContains(t, err, want, typed)
	}
}
