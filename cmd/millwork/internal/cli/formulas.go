package cli

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/millwork-sim/millwork/programs"
)

// OpenFormulas sorts arguments into files and formulas. The files come first, and
// then one text whose line N is argument N. The caller closes the files.
func OpenFormulas(cmd *cobra.Command, args []string) (texts []programs.Formulas, closeAll func(), err error) {
	var files []*os.File
	closeAll = func() {
		for _, file := range files {
			_ = file.Close() // it was only read
		}
	}
	var typed bytes.Buffer
	for _, arg := range args {
		switch {
		case arg == standardStream:
			texts = append(texts, programs.Formulas{Name: "stdin", Text: cmd.InOrStdin()})
		case namesFile(arg):
			file, err := os.Open(arg)
			if failed, ok := errors.AsType[*fs.PathError](err); ok {
				return nil, closeAll, fmt.Errorf(`%s: %w; give a file of formulas, or a formula such as "x = a*b + c"`, arg, failed.Err)
			}
			files, texts = append(files, file), append(texts, programs.Formulas{Name: arg, Text: file})
		default:
			typed.WriteString(strings.NewReplacer("\n", ";", "\r", "").Replace(arg))
		}
		typed.WriteByte('\n')
		if err := protectInputs(cmd, arg, nil); err != nil {
			return nil, closeAll, err
		}
	}
	if len(texts) < len(args) {
		texts = append(texts, programs.Formulas{Name: "argument", Text: &typed})
	}
	return texts, closeAll, nil
}

// namesFile takes "a/b" or "my-formulas" for a missing file, and not for a formula.
func namesFile(argument string) bool {
	_, err := os.Stat(argument)
	return err == nil || !strings.ContainsAny(argument, "=+*^( ×·÷−²³")
}
