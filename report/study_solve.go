package report

import (
	"io"

	"github.com/scarp-eng/scarp/internal/units"
	"github.com/scarp-eng/scarp/internal/words"
	"github.com/scarp-eng/scarp/study"
)

// solutionText writes the value that was found.
func solutionText(w io.Writer, s *study.Solution) error {
	var out terminalText
	path := s.Path
	if unit := words.Unit(path, units.SystemNamed(string(s.Job.Model.Section().Units))); unit != "" {
		path = withUnit(path, unit)
	}
	out.line("%s = %s gives %s = %.3f by %s.", path, figure(s.Value), factorName(s.Job.Model), s.Result.FOS, s.Result.Name())
	out.line("The critical surface there is the %s.", surfaceWords(s.Result.Surface))
	return out.writeTo(w)
}
