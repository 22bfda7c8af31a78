package cli

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/millwork-sim/millwork/cmd/internal/output"
	"github.com/millwork-sim/millwork/cmd/internal/picture"
)

// CheckPicturePath refuses a path that WritePicture could not write, before the work is done.
func CheckPicturePath(path string) error {
	if _, err := picture.FormatOf(path); err != nil {
		return err
	}
	return output.CheckPath(path)
}

// WritePicture writes a picture whole or not at all, in the format that its name gives.
func WritePicture(cmd *cobra.Command, path string, draw func(io.Writer, picture.Format) error) error {
	format, err := picture.FormatOf(path)
	if err != nil {
		return err
	}
	return output.File(cmd.Context(), path, func(w io.Writer) error { return draw(w, format) })
}
