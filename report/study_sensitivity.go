package report

import (
	"cmp"
	"fmt"
	"io"

	"github.com/scarp-eng/scarp/charts"
	"github.com/scarp-eng/scarp/internal/tabular"
	"github.com/scarp-eng/scarp/study"
)

func sensitivityRows(s *study.Sensitivity) [][]string {
	name := factorName(s.Job.Model)
	rows := [][]string{{"Number", "Low", "High", name + " at low", name + " at high", "Swing"}}
	for _, e := range s.Effects {
		rows = append(rows, []string{
			e.Path, figure(e.Low), figure(e.High), threeDecimals(e.AtLow.FOS), threeDecimals(e.AtHigh.FOS),
			fmt.Sprintf("%.1f %%", 100*e.Swing(s.Base.FOS)/s.Base.FOS),
		})
	}
	return rows
}

// sensitivityText writes the table of a tornado chart.
func sensitivityText(w io.Writer, s *study.Sensitivity) error {
	var out terminalText
	out.line("%s: %s = %s as given.\n", s.Job.Name(), factorName(s.Job.Model), threeDecimals(s.Base.FOS))
	out.table("", sensitivityRows(s))
	return out.writeTo(w)
}

// sensitivityCSV writes the table of a tornado chart as CSV.
func sensitivityCSV(w io.Writer, s *study.Sensitivity) error {
	table := tabular.NewCSV(w, "path", "low", "high", "fos_low", "fos", "fos_high", "swing")
	for _, e := range s.Effects {
		table.Row(append([]tabular.Cell{tabular.Text(e.Path)}, tabular.Numbers(e.Low, e.High, e.AtLow.FOS, s.Base.FOS, e.AtHigh.FOS, e.Swing(s.Base.FOS))...)...)
	}
	return table.Flush()
}

// tornadoPlot draws a sensitivity study.
func tornadoPlot(s *study.Sensitivity) *charts.Tornado {
	m, v := s.Job.Model, reportVoice(s.Job.Model)
	t := &charts.Tornado{
		Title: cmp.Or(m.Title(), "Sensitivity"), Subtitle: jobWords(s.Job) + ". One number changes at a time; its values stand beside the bars.",
		Axis: factorAxis(m), Base: charts.Rule{Value: s.Base.FOS, Label: "as given " + threeDecimals(s.Base.FOS)}, Stations: requiredLine(m.Required()),
	}
	for _, e := range s.Effects {
		t.Bars = append(t.Bars, charts.Swing{Label: v.path(e.Path), Results: [2]float64{e.AtLow.FOS, e.AtHigh.FOS}, Values: [2]string{figure(e.Low), figure(e.High)}})
		if e.AtLow.Err != nil || e.AtHigh.Err != nil {
			t.Notes = append(t.Notes, "There is no factor at one end of the range of "+v.path(e.Path)+".")
		}
	}
	return t
}
