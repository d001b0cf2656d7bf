package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/model"
)

// inputTable makes one table of a scenario's inputs. It is empty if the scenario has none of that kind.
type inputTable func(*model.Model) block

// stabilityInputs are the tables of a slip analysis.
var stabilityInputs = []inputTable{
	soilTable, permeabilityTable, drawdownSoilTable, factorTable, designValueTable, geometryTable, strataTable, waterTable, piezometerTable,
	loadTable, conditionsTable, reinforcementLayout, reinforcementCapacities, searchTable,
}

// inputBlocks gives each table once for all the scenarios that share it.
func inputBlocks(scenarios []*model.Model, tables []inputTable) (blocks []block) {
	for _, table := range tables {
		var distinct []block
		var users [][]string
		for _, m := range scenarios {
			b := table(m)
			b.Text = strings.TrimSpace(b.Text)
			i := slices.IndexFunc(distinct, func(o block) bool { return o.Text == b.Text && slices.EqualFunc(o.Rows, b.Rows, slices.Equal) })
			if i < 0 {
				i, distinct, users = len(distinct), append(distinct, b), append(users, nil)
			}
			users[i] = append(users[i], m.Scenario())
		}
		for i, b := range distinct {
			if len(distinct) > 1 {
				b.Subheading += ": " + strings.Join(users[i], "; ")
			}
			blocks = append(blocks, b)
		}
	}
	return blocks
}

// facts is a table of named values.
type facts [][]string

func (f *facts) add(name, value string) {
	if value != "" {
		*f = append(*f, []string{name, value})
	}
}

func (f facts) block(subheading string) block {
	return block{Subheading: subheading, Plain: true, Rows: append([][]string{{"Item", "Value"}}, f...)}
}

// given prints a number whose zero means that there is none.
func given(v float64) string {
	if v == 0 {
		return ""
	}
	return figure(v)
}

func optionalFigure(v *float64) string {
	if v == nil {
		return ""
	}
	return figure(*v)
}

func coordinates(p r2.Point) string { return "(" + figure(p.X) + ",\u00a0" + figure(p.Y) + ")" }

// pointList lists the points of a line, unless they would fill the page.
func pointList(points []r2.Point) string {
	const most = 40
	if len(points) > most {
		return fmt.Sprintf("%d points from %s to %s, listed with the model file in the appendix", len(points), coordinates(points[0]), coordinates(points[len(points)-1]))
	}
	var texts []string
	for _, p := range points {
		texts = append(texts, coordinates(p))
	}
	return strings.Join(texts, " ")
}

func geometryTable(m *model.Model) block {
	s, u := m.Section(), unitsOf(m)
	b := block{Subheading: "Geometry", Rows: [][]string{{"No.", "Soil", withUnit("Corners, as x, y", u.length)}}}
	for i, r := range s.Regions {
		b.Rows = append(b.Rows, []string{fmt.Sprint(i + 1), r.Material, pointList(r.Polygon)})
	}
	for i, l := range s.Layers {
		b.Rows[0][2], b.Text = withUnit("Top of the layer, as x, y", u.length), fmt.Sprintf("The base of the model is at y = %s %s.", figure(*s.Base), u.length)
		b.Rows = append(b.Rows, []string{fmt.Sprint(i + 1), l.Material, pointList(l.Top)})
	}
	e := s.Embankment
	if e == nil {
		return b
	}
	b.Text = "The embankment is symmetrical. Its left toe, without any berms, is at x = 0, y = 0."
	b.Rows = [][]string{{"Part", "Soil", withUnit("Height", u.length), withUnit("Width of the top", u.length), "Side slope"}}
	part := func(name, material string, height, width float64, slope *float64) {
		b.Rows = append(b.Rows, []string{name, cmp.Or(material, e.Material), figure(height), figure(width), slopeWords(*cmp.Or(slope, &e.Slope))})
	}
	part("Embankment", "", e.Height, e.CrestWidth, nil)
	for i, berm := range e.Berms {
		part(fmt.Sprintf("Berm %d, each side", i+1), berm.Material, berm.Height, berm.Width, berm.Slope)
	}
	if extra := e.Surcharge; extra != nil {
		part("Surcharge, over the crest", extra.Material, extra.Height, e.CrestWidth-2*extra.Height**cmp.Or(extra.Slope, &e.Slope), extra.Slope)
	}
	return b
}

func slopeWords(slope float64) string {
	if slope == 0 {
		return "vertical"
	}
	return "1V:" + figure(slope) + "H"
}

func strataTable(m *model.Model) block {
	e, u := m.Section().Embankment, unitsOf(m).length
	b := block{Subheading: "Strata", Rows: [][]string{{"Soil", withUnit("Top level", u), withUnit("Thickness", u), withUnit("Bottom level", u)}}}
	level := 0.0
	for _, s := range cmp.Or(e, &geometry.Embankment{}).Foundation {
		b.Rows = append(b.Rows, []string{s.Material, figure(level), figure(s.Thickness), figure(level - s.Thickness)})
		level -= s.Thickness
	}
	return b
}

func waterLineWords(line geometry.WaterLine) string {
	if len(line) > 0 && !slices.ContainsFunc(line, func(p r2.Point) bool { return p.Y != line[0].Y }) {
		return "level, at y = " + figure(line[0].Y)
	}
	return pointList(line)
}

func waterTable(m *model.Model) block {
	s, u := m.Section(), unitsOf(m)
	if s.Seepage != nil {
		return boundaryTable(m)
	}
	w := &s.Water
	var f facts
	before, after := s.Tables(m.Profile().Ground())
	if d := s.Drawdown; d != nil {
		f.add(withUnit("Water table before drawdown", u.length), waterLineWords(before))
		f.add(withUnit("Water table after drawdown", u.length), waterLineWords(after))
		f.add("Drawdown", drawdownWords(d))
	} else {
		f.add(withUnit("Water table", u.length), waterLineWords(before))
	}
	for _, line := range w.Lines {
		f.add(withUnit("Piezometric line "+line.Name, u.length), waterLineWords(line.Line))
	}
	if g := w.Grid; g != nil {
		f.add("Pore pressure", fmt.Sprintf("on a grid of %d by %d, listed with the model file in the appendix", len(g.X), len(g.Y)))
	}
	if w.InclinationCorrection {
		f.add("Head under a sloping line", "multiplied by cos² of the slope")
	}
	f.add(withUnit("Greatest suction", u.stress), given(w.MaxSuction))
	if f == nil && w.Piezometers == nil {
		return block{Subheading: "Water", Text: "There is no water table."}
	}
	f.add(withUnit("Unit weight of water", u.weight), figure(s.WaterWeight()))
	return f.block("Water")
}

func drawdownWords(d *geometry.Drawdown) string {
	text := map[geometry.DrawdownMethod]string{geometry.BBar: "B-bar method", geometry.ThreeStage: "three-stage method"}[d.Method]
	if d.Side != "" {
		text += ", on the " + string(d.Side) + " side"
	}
	return text
}

func piezometerTable(m *model.Model) block {
	const most = 60
	readings, u := m.Section().Water.Piezometers, unitsOf(m)
	b := block{Subheading: "Piezometers", Rows: [][]string{{"No.", withUnit("x", u.length), withUnit("y", u.length), withUnit("Head", u.length), withUnit("Pore pressure", u.stress)}}}
	if len(readings) > most {
		return block{Subheading: b.Subheading, Text: fmt.Sprintf("The %d readings are listed with the model file in the appendix.", len(readings))}
	}
	for i, p := range readings {
		b.Rows = append(b.Rows, []string{fmt.Sprint(i + 1), figure(p.At.X), figure(p.At.Y), optionalFigure(p.Head), optionalFigure(p.Pressure)})
	}
	return b
}

func loadTable(m *model.Model) block {
	s, u := m.Section(), unitsOf(m)
	rows := [][]string{{"Load", withUnit("From x", u.length), withUnit("To x", u.length), "Size", "Acts", "Action", "Design value, where unfavourable"}}
	factors := s.PartialFactors.Resolved()
	for i, l := range s.AllLoads() {
		action := cmp.Or(l.Action, geometry.Permanent)
		l.Action = ""
		row := []string{fmt.Sprint("Load ", i+1), figure(l.From), figure(l.To), loadWords(l, u), "vertically", string(action), ""}
		switch {
		case i == len(s.Loads):
			row[0] = "Crest load"
		case l.At != nil:
			row[1], row[2], row[4] = figure(*l.At), "", "as a line load"
		case l.Direction == geometry.Normal:
			row[4] = "square to the ground"
		case l.Horizontal != geometry.Ramp{}:
			row[4] = "vertically, and towards +x"
		}
		if by := map[geometry.Action]float64{geometry.Permanent: factors.Permanent, geometry.Variable: factors.Variable}[action]; s.PartialFactors != nil {
			l.Force, l.Pressure, l.Horizontal = by*l.Force, geometry.Ramp{by * l.Pressure[0], by * l.Pressure[1]}, geometry.Ramp{by * l.Horizontal[0], by * l.Horizontal[1]}
			row[6] = loadWords(l, u)
		}
		rows = append(rows, row)
	}
	if len(rows) == 1 {
		return block{Subheading: "Loads", Text: "There are no surface loads."}
	}
	return block{Subheading: "Loads", Rows: rows}
}

func conditionsTable(m *model.Model) block {
	s, u := m.Section(), unitsOf(m)
	var others []string
	if k := s.Seismic; k != (geometry.Seismic{}) {
		others = append(others, seismicWords(k))
	}
	if c := s.TensionCrack; c != nil && c.Depth > 0 {
		others = append(others, fmt.Sprintf("A tension crack is %s %s deep, and %s %% full of water.", figure(c.Depth), u.length, figure(100*c.Water)))
	}
	return block{Subheading: "Earthquake and tension crack", Text: strings.Join(others, " ")}
}

func seismicWords(k geometry.Seismic) string {
	return fmt.Sprintf("Earthquake: kh = %s out of the slope, kv = %s downwards.", figure(k.Kh), figure(k.Kv))
}
