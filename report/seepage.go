package report

import (
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/internal/tabular"
	"github.com/scarp-eng/scarp/model"
	"github.com/scarp-eng/scarp/seepage"
)

func scientific(v float64) string {
	if v == 0 {
		return "0"
	}
	return fmt.Sprintf("%.3e", v)
}

// dischargeUnit is per unit length of slope.
func dischargeUnit(m *model.Model) string { return fmt.Sprintf("%s³/s per %[1]s", unitsOf(m).length) }

// flowBlocks describes one state of the water.
func flowBlocks(m *model.Model, s *seepage.State, solution *seepage.Solution) []block {
	u, section := unitsOf(m), m.Section()
	items := []string{fmt.Sprintf("The inflow is %s %s, or %.4g %s³ a day.", scientific(s.Flow), dischargeUnit(m), 86400*s.Flow, u.length)}
	if b := s.Balance; solution.Transient {
		items = append(items, fmt.Sprintf("Since day 0, %.4g %s³ per %[2]s has come in, %.4g has gone out, and %.4g is stored. The balance is out by %.3f %%.", b.Inflow, u.length, b.Outflow, b.Stored, 100*b.Error))
	} else {
		items = append(items, fmt.Sprintf("The water balance is out by %.3f %%.", 100*b.Error))
	}
	if s.ExitElevation != nil {
		items = append(items, fmt.Sprintf("Water seeps out up to level %s %s.", twoDecimals(*s.ExitElevation), u.length))
	}
	if g := s.ExitGradient; g != nil {
		items = append(items, fmt.Sprintf("The largest exit gradient is %.3f, at %s, as a mean over %.3g %s.", g.Value, place(g.At), g.Depth, u.length))
	}
	if h := s.Heave(section); h != nil {
		items = append(items, fmt.Sprintf("The factor against heave is %.2f, at %s: an excess head of %.3f %s under %.2f %[4]s of soil.", h.Factor, place(h.At), h.ExcessHead, u.length, h.Depth))
	}
	if s.Uplift > 0 {
		items = append(items, fmt.Sprintf("The uplift on floors and watertight bodies is %s %s, acting at x = %s.", tenths(s.Uplift), u.force, twoDecimals(s.UpliftX)))
	}
	flows := [][]string{{"Boundary", withUnit("Level", u.length), withUnit("Net inflow", dischargeUnit(m))}}
	for _, b := range s.Boundaries {
		flows = append(flows, []string{b.Name, decimals(b.Level, 2), scientific(b.Inflow)})
	}
	for i, x := range section.Seepage.FlowSections {
		flows = append(flows, []string{"rightwards through x = " + figure(x), "", scientific(s.Sections[i])})
	}
	probes := [][]string{{"Probe", withUnit("Head", u.length), withUnit("Pore pressure", u.stress)}}
	for _, p := range s.Probes {
		probes = append(probes, []string{point(p.At), threeDecimals(p.Head), twoDecimals(p.Pressure)})
	}
	blocks := []block{{Items: items}, {Rows: flows}}
	if len(probes) > 1 {
		blocks = append(blocks, block{Rows: probes})
	}
	return blocks
}

func place(p r2.Point) string { return "(" + twoDecimals(p.X) + ", " + twoDecimals(p.Y) + ")" }

func meshWords(solution *seepage.Solution) string {
	if solution.Transient {
		return fmt.Sprintf("The mesh has %d nodes, and the run took %d steps in time.", solution.Nodes, solution.Steps)
	}
	return fmt.Sprintf("The mesh has %d nodes.", solution.Nodes)
}

func flowHeading(s *seepage.State, solution *seepage.Solution) string {
	if solution.Transient {
		return "Flow on day " + figure(s.Day)
	}
	return "Steady flow"
}

func seepageText(w io.Writer, m *model.Model, solution *seepage.Solution, shown *seepage.State) error {
	var p terminalText
	if m.Title() != "" {
		p.line("%s\n", m.Title())
	}
	if len(solution.States) > 1 {
		p.table("", flowDayRows(m, solution))
		p.line("")
	}
	p.line("%s", meshWords(solution))
	for _, note := range solution.Notes {
		p.line("Note: %s.", note)
	}
	p.chapters([]chapter{{flowHeading(shown, solution), flowBlocks(m, shown, solution)}})
	return p.writeTo(w)
}

func flowDayRows(m *model.Model, solution *seepage.Solution) [][]string {
	rows := [][]string{{"Day", "Inflow", "Outflow", "Exit level", "Exit gradient", "Heave", "Uplift"}}
	for _, p := range solution.States[0].Probes {
		rows[0] = append(rows[0], "Head at "+point(p.At))
	}
	for _, s := range solution.States {
		j, outflow := flowOf(m.Section(), s, true), 0.0
		for _, b := range s.Boundaries {
			outflow += max(0, -b.Inflow)
		}
		row := []string{figure(s.Day), scientific(s.Flow), scientific(outflow), decimals(s.ExitElevation, 2), decimals(j.ExitGradient, 3), decimals(j.HeaveFactor, 2), ""}
		if s.Uplift > 0 {
			row[6] = tenths(s.Uplift)
		}
		for _, head := range j.Heads {
			row = append(row, threeDecimals(head))
		}
		rows = append(rows, row)
	}
	return rows
}

type seepageJSON struct {
	headerJSON
	Scenario string     `json:"scenario,omitempty"`
	Nodes    int        `json:"nodes"`
	Steps    int        `json:"steps,omitempty"`
	Notes    []string   `json:"notes,omitempty"`
	Results  []flowJSON `json:"results"`
}

type flowJSON struct {
	Day           *float64        `json:"day,omitempty"`
	Flow          float64         `json:"flow"`
	Boundaries    []dischargeJSON `json:"boundaries"`
	Sections      []float64       `json:"flow_sections,omitempty"`
	Balance       balanceJSON     `json:"balance"`
	Heads         []float64       `json:"heads"`
	Pressures     []float64       `json:"pressures"`
	ExitElevation *float64        `json:"exit_elevation"`
	ExitGradient  *float64        `json:"exit_gradient"`
	ExitAt        *[2]float64     `json:"exit_gradient_at,omitempty"`
	HeaveFactor   *float64        `json:"heave_factor"`
	HeaveAt       *[2]float64     `json:"heave_at,omitempty"`
	Uplift        float64         `json:"uplift"`
	UpliftX       *float64        `json:"uplift_x,omitempty"`
}

type dischargeJSON struct {
	Name   string   `json:"name"`
	Inflow float64  `json:"inflow"`
	Level  *float64 `json:"level,omitempty"`
}

type balanceJSON struct {
	Inflow  float64 `json:"inflow"`
	Outflow float64 `json:"outflow"`
	Stored  float64 `json:"stored"`
	Error   float64 `json:"error"`
}

func flowOf(section geometry.Section, s *seepage.State, transient bool) flowJSON {
	out := flowJSON{Flow: s.Flow, Sections: s.Sections, Balance: balanceJSON(s.Balance), Heads: []float64{}, Pressures: []float64{}, ExitElevation: s.ExitElevation, Uplift: s.Uplift}
	if transient {
		out.Day = &s.Day
	}
	for _, b := range s.Boundaries {
		out.Boundaries = append(out.Boundaries, dischargeJSON(b))
	}
	for _, p := range s.Probes {
		out.Heads, out.Pressures = append(out.Heads, p.Head), append(out.Pressures, p.Pressure)
	}
	if g := s.ExitGradient; g != nil {
		out.ExitGradient, out.ExitAt = &g.Value, new(pair(g.At))
	}
	if h := s.Heave(section); h != nil {
		out.HeaveFactor, out.HeaveAt = &h.Factor, new(pair(h.At))
	}
	if s.Uplift > 0 {
		out.UpliftX = &s.UpliftX
	}
	return out
}

func writeSeepageJSON(w io.Writer, m *model.Model, solution *seepage.Solution) error {
	doc := seepageJSON{headerJSON: headerOf(m, solution.WarningsWithHeave(m.Section())...), Scenario: m.Scenario(), Nodes: solution.Nodes, Steps: solution.Steps, Notes: solution.Notes}
	for _, s := range solution.States {
		doc.Results = append(doc.Results, flowOf(m.Section(), s, solution.Transient))
	}
	return writeJSON(w, doc)
}

// seepageCSV has a row for each state. docs/seepage.md explains the columns.
func seepageCSV(w io.Writer, m *model.Model, solution *seepage.Solution) error {
	header, first := []string{"day", "flow", "balance_error", "exit_elevation", "exit_gradient", "heave_factor", "uplift"}, solution.States[0]
	for _, b := range first.Boundaries {
		header = append(header, "inflow "+b.Name)
	}
	for _, x := range m.Section().Seepage.FlowSections {
		header = append(header, "flow through "+figure(x))
	}
	for i := range first.Probes {
		header = append(header, fmt.Sprint("head_", i+1), fmt.Sprint("pressure_", i+1))
	}
	table := tabular.NewCSV(w, header...)
	for _, s := range solution.States {
		j := flowOf(m.Section(), s, solution.Transient)
		var row []tabular.Cell
		for _, v := range []*float64{j.Day, &j.Flow, &j.Balance.Error, j.ExitElevation, j.ExitGradient, j.HeaveFactor, &j.Uplift} {
			if row = append(row, tabular.Cell{}); v != nil && !math.IsNaN(*v) {
				row[len(row)-1] = tabular.Number(*v)
			}
		}
		for _, b := range s.Boundaries {
			row = append(row, tabular.Number(b.Inflow))
		}
		row = slices.Concat(row, tabular.Numbers(s.Sections...))
		for _, p := range s.Probes {
			row = append(row, tabular.Numbers(p.Head, p.Pressure)...)
		}
		table.Row(row...)
	}
	return table.Flush()
}
