package report

import (
	"io"
	"math"
	"slices"
	"strings"

	"github.com/scarp-eng/scarp/internal/tabular"
	"github.com/scarp-eng/scarp/methods"
	"github.com/scarp-eng/scarp/model"
	"github.com/scarp-eng/scarp/search"
)

// slicesCSV writes the slices of each result's critical surface. docs/commands.md explains the columns.
func slicesCSV(w io.Writer, results []model.Result) error {
	header := strings.Fields(`scenario method slice material x_lower y_lower x_upper y_upper width height base_length
		base_angle lever_x lever_y weight vertical_force horizontal_force couple cohesion friction_angle pore_pressure
		normal_force effective_normal_force shear_strength shear_force side_normal side_shear thrust_y`)
	transient := histories(results) != nil
	if transient {
		header = append(header, "day")
	}
	table := tabular.NewCSV(w, header...)
	for _, r := range results {
		if r.Detail == nil {
			continue
		}
		uphill := math.Copysign(1, r.Detail.Entry.X-r.Detail.Exit.X)
		for i, s := range r.Detail.Slices {
			length, lever := s.To.Sub(s.From).Norm(), s.From.Add(s.To).Mul(0.5).Sub(r.Detail.Axis)
			side := make([]tabular.Cell, 3)
			if s.Side != nil {
				copy(side, tabular.Numbers(s.Side.Normal, s.Side.Shear))
			}
			if s.Side != nil && s.Side.Thrust != nil {
				side[2] = tabular.Number(*s.Side.Thrust)
			}
			if r.Day != nil {
				side = append(side, tabular.Number(*r.Day))
			} else if transient {
				side = append(side, tabular.Cell{})
			}
			table.Row(slices.Concat(
				[]tabular.Cell{tabular.Text(r.Model.Scenario()), tabular.Text(r.Method), tabular.Number(float64(i + 1)), tabular.Text(s.Material)},
				tabular.Numbers(s.From.X, s.From.Y, s.To.X, s.To.Y, math.Abs(s.To.X-s.From.X), s.Height, length, s.Angle, uphill*lever.X, -lever.Y,
					s.Weight, s.Vertical, s.Horizontal, s.Couple, s.Cohesion, s.FrictionAngle, s.PorePressure,
					s.Normal, s.Normal-s.PorePressure*length, s.Strength, s.Shear),
				side)...)
		}
	}
	return table.Flush()
}

// TrialsCSV starts a table of every surface tried, which is too long to keep. Give observe as
// [model.Options.Observe], and call flush once the analysis has ended.
func TrialsCSV(w io.Writer) (observe func(model.Job, []search.Candidate) error, flush func() error) {
	table := tabular.NewCSV(w, strings.Fields(`scenario method status center_x center_y radius fos direction entry_x entry_y exit_x exit_y
		weight disturbing_moment restoring_moment driving_force resisting_force polyline`)...)
	return func(job model.Job, trials []search.Candidate) error {
		for i := range trials {
			table.Row(trialRow(job, &trials[i])...)
		}
		return table.Err()
	}, table.Flush
}

func trialRow(job model.Job, c *search.Candidate) []tabular.Cell {
	row := make([]tabular.Cell, 18)
	copy(row, []tabular.Cell{tabular.Text(job.Model.Scenario()), tabular.Text(job.Method), tabular.Text(c.Status.String())})
	if state, solution := job.Model.Water(); state != nil && solution.Transient {
		row[0].Text = strings.TrimPrefix(row[0].Text+", day "+figure(state.Day), ", ")
	}
	if c.Polyline == nil {
		copy(row[3:], tabular.Numbers(c.Circle.Center.X, c.Circle.Center.Y, c.Circle.Radius))
	}
	for _, p := range c.Polyline {
		row[17].Text += point(p)
	}
	// A rejected surface shows no factor, so that the lowest in the column is the answer.
	if c.Status == methods.Solved || c.Status.HasFactor() && job.Model.Strategy() == nil {
		row[6], row[7] = tabular.Number(c.FOS), tabular.Text(string(c.Direction))
		t := c.Totals
		copy(row[8:], tabular.Numbers(c.Entry.X, c.Entry.Y, c.Exit.X, c.Exit.Y, t.Weight, t.Disturbing, t.Restoring, t.Driving, t.Resisting))
	}
	return row
}
