package report

import (
	"fmt"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/charts"
	"github.com/scarp-eng/scarp/embankment"
	"github.com/scarp-eng/scarp/model"
)

func settlementAxis(m *model.Model) charts.Axis {
	return charts.Axis{Label: withUnit("Settlement", unitsOf(m).length), Reversed: true, Include: []float64{0}}
}

const dayLabel = "Time from the start of filling (days)"

// traced drops the curves that have no points.
func traced(curves ...charts.Curve) (kept []charts.Curve) {
	for _, c := range curves {
		if c.Points != nil {
			kept = append(kept, c)
		}
	}
	return kept
}

// profilePlot draws the final settlement across the section.
func profilePlot(m *model.Model, s *embankment.Settlement) *charts.Plot {
	primary, both, elastic := charts.Curve{Key: "primary"}, charts.Curve{Key: "immediate and primary"}, charts.Curve{Key: "Pasternak model, elastic"}
	for _, p := range s.Profile {
		primary.Points = append(primary.Points, r2.Point{X: p.X, Y: p.Primary})
		if s.Immediate != nil {
			both.Points = append(both.Points, r2.Point{X: p.X, Y: p.Primary + p.Immediate})
		}
		if p.Pasternak != nil {
			elastic.Points = append(elastic.Points, r2.Point{X: p.X, Y: *p.Pasternak})
		}
	}
	e := m.Section().Embankment
	return &charts.Plot{Title: "Final settlement across the section", Subtitle: m.Title(), Panels: []charts.Panel{{
		X: charts.Axis{Label: withUnit("x", unitsOf(m).length)}, Y: settlementAxis(m), Curves: traced(primary, both, elastic),
		Stations: []charts.Rule{{Label: toeName(m)}, {Value: 2*e.Height*e.Slope + e.CrestWidth, Label: toeName(m)}},
	}}, Notes: []string{"Only vertical stress is counted, so the heave beside the toes does not appear."}}
}

// historyPlot draws settlement and consolidation against time. The settlement must have its Time.
func historyPlot(m *model.Model, s *embankment.Settlement) *charts.Plot {
	t := s.Time
	span := 2 * t.OpeningDay
	if span == 0 {
		span = max(t.Day95, 1)
	}
	panels := make([]charts.Panel, 4)
	for i := range panels {
		early, settlement := i%2 == 0, i < 2
		curves := []charts.Curve{{Key: "primary"}, {Key: "total, without traffic"}, {Key: "degree, layered solution"}, {Key: "degree, closed forms on one layer"}}
		for _, now := range t.History {
			if early && now.Day > span*(1+1e-9) || !early && now.Day < span/60 {
				continue
			}
			values := []float64{now.Primary, now.Immediate + now.Primary + now.Secondary, 100 * now.Degree}
			if now.ClosedForm != nil {
				values = append(values, 100**now.ClosedForm)
			}
			for j, v := range values {
				curves[j].Points = append(curves[j].Points, r2.Point{X: now.Day, Y: v})
			}
		}
		if s.Immediate == nil && s.Secondary == nil {
			curves[1].Points = nil
		}
		panels[i] = charts.Panel{X: charts.Axis{Label: dayLabel, Log: !early}, Y: settlementAxis(m), Curves: traced(curves[:2]...)}
		if !settlement {
			panels[i].Y, panels[i].Curves = charts.Axis{Label: "Degree of consolidation (%)", Reversed: true, Include: []float64{0, 100}}, traced(curves[2:]...)
		}
		if s.Deadline != nil {
			panels[i].Stations = []charts.Rule{{Value: t.OpeningDay, Label: "paving"}}
		}
	}
	notes := []string{"The degree of consolidation is that under the fill alone, without the surcharge or the pavement."}
	if t.EquivalentCv != nil {
		notes = append(notes, fmt.Sprintf("The closed forms are Terzaghi's, Olson's and Carrillo's, with cv = %.3g %s² per year.", *t.EquivalentCv, unitsOf(m).length))
	}
	return &charts.Plot{Title: "Settlement and consolidation of the centre line", Subtitle: m.Title(), Panels: panels, Columns: 2, Notes: notes}
}
