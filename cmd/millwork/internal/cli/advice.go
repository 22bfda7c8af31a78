package cli

import "github.com/millwork-sim/millwork/programs"

// flagAdvice has the library's errors and warnings name this command's flags.
var flagAdvice = programs.Advice{
	Plan: "--plan", Decimals: "--decimals", Libraries: "--library", StripComments: "--strip-comments", MaxTurns: "--max-turns", Strict: "--strict",
	SetInput: func(letter string) string { return `add "` + letter + `=3" to the command` },
}
