package report

import (
	"fmt"

	"github.com/scarp-eng/scarp/model"
)

func sliceBlocks(r *model.Result) []block {
	const mostRows = 300
	u := unitsOf(r.Model)
	table := block{Subheading: jobWords(r.Job), Dense: true, Text: fmt.Sprintf(
		"From the lower end. b and l are the width and base length (%s), α the base angle, W the soil's weight, V and H all applied forces, "+
			"N′ the effective normal force, S the shear, and E and X the forces on the upper side (%s). c and u are in %s.", u.length, u.force, u.stress)}
	table.Rows = [][]string{{"No.", "Soil", "x", "b", "l", "α°", "W", "V", "H", "c", "φ°", "u", "N′", "Strength", "S", "E", "X"}}
	for i, s := range r.Detail.Slices {
		base := s.To.Sub(s.From)
		row := []string{fmt.Sprint(i + 1), s.Material, twoDecimals((s.From.X + s.To.X) / 2), twoDecimals(max(base.X, -base.X)), twoDecimals(base.Norm())}
		for _, v := range []float64{s.Angle, s.Weight, s.Vertical, s.Horizontal, s.Cohesion, s.FrictionAngle, s.PorePressure, s.Normal - s.PorePressure*base.Norm(), s.Strength, s.Shear} {
			row = append(row, tenths(v))
		}
		if row = append(row, "", ""); s.Side != nil {
			copy(row[len(row)-2:], []string{tenths(s.Side.Normal), tenths(s.Side.Shear)})
		}
		table.Rows = append(table.Rows, row)
	}
	table.Rows = append(table.Rows, totalRow(r))
	if table.Text += " F is the total strength over the total shear"; r.Detail.Correction != 1 {
		table.Text += fmt.Sprintf(", times Janbu's correction of %.3f", r.Detail.Correction)
	}
	if table.Text += "."; r.Model.Section().PartialFactors != nil {
		table.Text += " Weights, loads and strengths are design values."
	}
	if len(table.Rows) > mostRows {
		table.Rows, table.Text = nil, fmt.Sprintf("The %d slices are too many to print. They can be written as a separate table.", len(r.Detail.Slices))
	}
	plot := forcesPlot(r)
	plot.Title, plot.PanelHeight = "Forces on the slices", 150
	return []block{table, {Figure: plot.WriteSVG}}
}

func totalRow(r *model.Result) []string {
	var length, weight, vertical, horizontal, strength, shear float64
	for _, s := range r.Detail.Slices {
		length, weight, vertical, horizontal = length+s.To.Sub(s.From).Norm(), weight+s.Weight, vertical+s.Vertical, horizontal+s.Horizontal
		strength, shear = strength+s.Strength, shear+s.Shear
	}
	return []string{"", "Total", "", "", twoDecimals(length), "", tenths(weight), tenths(vertical), tenths(horizontal), "", "", "", "", tenths(strength), tenths(shear), "", ""}
}
