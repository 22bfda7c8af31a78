package gears_test

import (
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

const modulePath = "github.com/millwork-sim/millwork/"

// A survey type-checks a package and all that it imports from this module.
type survey struct {
	t        *testing.T
	files    *token.FileSet
	packages map[string]*types.Package
	info     types.Info
}

func surveyOf(t *testing.T, dir string) *survey {
	s := &survey{t, token.NewFileSet(), map[string]*types.Package{}, types.Info{Uses: map[*ast.Ident]types.Object{}}}
	_, err := s.Import(modulePath + dir)
	require.NoError(t, err)
	return s
}

// Import leaves packages from elsewhere empty, and so passes over the errors of their users.
func (s *survey) Import(importPath string) (*types.Package, error) {
	dir, ours := strings.CutPrefix(importPath, modulePath)
	if !ours {
		s.packages[importPath] = types.NewPackage(importPath, filepath.Base(importPath))
	}
	if s.packages[dir] != nil {
		return s.packages[dir], nil
	}
	found, err := build.ImportDir(filepath.Join("..", "..", "..", dir), 0)
	require.NoError(s.t, err)
	var files []*ast.File
	for _, name := range found.GoFiles {
		file, err := parser.ParseFile(s.files, filepath.Join(found.Dir, name), nil, 0)
		require.NoError(s.t, err)
		files = append(files, file)
	}
	config := types.Config{Importer: s, Error: func(error) {}}
	s.packages[dir], _ = config.Check(importPath, s.files, files, &s.info)
	return s.packages[dir], nil
}

// packedCalls names the functions of mechanism/packed*.go that are used outside those files.
func (s *survey) packedCalls() []string {
	packed := func(at token.Pos) bool {
		return strings.Contains(filepath.ToSlash(s.files.Position(at).Filename), "mechanism/packed")
	}
	names := map[string]bool{}
	for use, object := range s.info.Uses {
		if _, isFunc := object.(*types.Func); isFunc && packed(object.Pos()) && !packed(use.Pos()) {
			names[object.Name()] = true
		}
	}
	return slices.Sorted(maps.Keys(names))
}

func TestAuditGearsOweNothingToTheFastCore(t *testing.T) {
	t.Parallel()
	gears := surveyOf(t, "engine/internal/gears")
	require.NotContains(t, gears.packages, "engine/internal/fast")
	require.NotContains(t, gears.packages, "math/big")
	require.Equal(t, []string{"Digit", "SetDigit"}, gears.packedCalls(), "positions are packed and unpacked, a figure at a time, and no more")

	// The survey does find both where they are.
	control := surveyOf(t, "engine/internal/control")
	require.Contains(t, control.packages, "engine/internal/fast")
	require.Contains(t, control.packedCalls(), "Add")
}
