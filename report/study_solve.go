package report

import (
	"io"

	"github.com/scarp-eng/scarp/study"
)

// solutionText writes the value that was found.
func solutionText(w io.Writer, s *study.Solution) error {
	var out terminalText
	out.line("%s = %s gives %s = %.3f by %s.", pathWithUnit(s.Job.Model, s.Path), figure(s.Value), factorName(s.Job.Model), s.Result.FOS, s.Job.Name())
	out.line("The critical surface there is the %s.", surfaceWords(s.Result.Surface))
	return out.writeTo(w)
}
