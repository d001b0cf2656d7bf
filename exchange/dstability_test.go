package exchange

import (
	"math"
	"strings"
	"testing"
)

// stixFixture has a member on each line: its name, then its JSON without the braces and the version.
const stixFixture = `projectinfo.json "Project":"Dike"
scenarios/scenario.json "Label":"S","Stages":[{"GeometryId":"1","DecorationsId":"2","SoilLayersId":"3","WaternetId":"4","StateId":"5","LoadsId":"6","ReinforcementsId":"7"}],"Calculations":[{"CalculationSettingsId":"8"},{"CalculationSettingsId":"9"}]
geometries\geometry.json "Id":"1","Layers":[{"Id":"L","Points":[{"X":0,"Z":5},{"X":10,"Z":5},{"X":20,"Z":0},{"X":30,"Z":0},{"X":30,"Z":-5},{"X":0,"Z":-5}]}]
decorations/d.json "Id":"2","Excavations":[]
soillayers/s.json "Id":"3","SoilLayers":[{"LayerId":"L","SoilId":"C"}]
waternets/w.json "Id":"4","UnitWeightWater":9.81,"PhreaticLineId":"P","HeadLines":[{"Id":"P","Points":[{"X":3,"Z":2}]}],"ReferenceLines":[]
states/s.json "Id":"5","StatePoints":[{"LayerId":"L","Stress":{"StateType":"Ocr","Ocr":2}}]
loads/l.json "Id":"6","UniformLoads":[],"Earthquake":{"IsEnabled":true,"HorizontalFactor":0.05}
reinforcements/r.json "Id":"7","Nails":[]
calculationsettings/a.json "Id":"8","AnalysisType":"Bishop","CalculationType":"Deterministic","Bishop":{"Circle":{"Center":{"X":16,"Z":9},"Radius":11}}
calculationsettings/b.json "Id":"9","AnalysisType":"BishopBruteForce","CalculationType":"Deterministic","Bishop":{"Circle":{"Radius":"NaN"}},"BishopBruteForce":{"SearchGrid":{"BottomLeft":{"X":12,"Z":6},"Space":2,"NumberOfPointsInX":4,"NumberOfPointsInZ":3},"TangentLines":{"BottomTangentLineZ":-4,"Space":1,"NumberOfTangentLines":4}}
soils.json "Soils":[{"Id":"C","Name":"Clay","VolumetricWeightAbovePhreaticLevel":17,"VolumetricWeightBelowPhreaticLevel":18,"ShearStrengthModelTypeAbovePhreaticLevel":"MohrCoulombAdvanced","ShearStrengthModelTypeBelowPhreaticLevel":"Su","MohrCoulombAdvancedShearStrengthModel":{"Cohesion":10,"FrictionAngle":30,"Dilatancy":0},"SuShearStrengthModel":{"ShearStrengthRatio":0.3,"StrengthIncreaseExponent":0.8}}]`

func stix(fixture string) []byte {
	members := map[string]string{}
	for line := range strings.Lines(fixture) {
		name, body, _ := strings.Cut(line, " ")
		members[name] = "\ufeff" + `{"ContentVersion":"2",` + body + "}"
	}
	return zipped(members)
}

func TestDStabilityFixture(t *testing.T) {
	_, m := clean(t, "a.stix", stix(stixFixture), Options{})
	s := m.Section()
	// Above level 2 lies a trapezoid 3 high, 10 and 16 wide. The whole is 150 under the toe and 75 over it.
	near(t, "area above water", areas(s.Regions)["Clay above water"], 39, 1e-9)
	near(t, "area below water", areas(s.Regions)["Clay below water"], 225-39, 1e-9)
	// With no dilatancy the strength is c cos(phi) + stress sin(phi).
	above, below := s.Materials[0], s.Materials[1]
	near(t, "cohesion", above.Cohesion, 5*math.Sqrt(3), 1e-6)
	near(t, "friction", math.Tan(above.FrictionAngle*math.Pi/180), 0.5, 1e-6)
	if h := below.Shansep; h.S != 0.3 || h.M != 0.8 || h.OCR != 2 || below.SaturatedUnitWeight != 18 || s.Seismic.Kh != 0.05 {
		t.Errorf("got %+v and %+v", below, h)
	}
	d, _ := clean(t, "a.stix", stix(stixFixture), Options{Calculation: 2})
	for _, want := range []string{"{x: [12, 18], y: [6, 10], count: [4, 3]}", "{y: [-4, -1], count: 4}", "refine: false"} {
		if !strings.Contains(string(d.YAML("")), want) {
			t.Errorf("the model lacks %q:\n%s", want, d.YAML(""))
		}
	}
}

func TestDStabilitySearchesKeepTheirLeastDepth(t *testing.T) {
	const limits = `"SlipPlaneConstraints":{"IsSizeConstraintsEnabled":true,"MinimumSlipPlaneDepth":2}`
	for want, settings := range map[string]string{
		"{type: noncircular, min_depth: 2}": `"UpliftVanParticleSwarm","UpliftVanParticleSwarm":{` + limits + `}`,
		"{type: auto, min_depth: 2}":        `"BishopBruteForce","BishopBruteForce":{"SearchGrid":{"BottomLeft":null,"Space":"-"},` + limits + `}`,
	} {
		d, _ := clean(t, "a.stix", stix(replaced(t, stixFixture, `"AnalysisType":"Bishop"`, `"AnalysisType":`+settings)), Options{})
		if !strings.Contains(string(d.YAML("")), want) {
			t.Errorf("the model lacks %q:\n%s", want, d.YAML(""))
		}
	}
}

func TestDStabilityRefusals(t *testing.T) {
	refuses(t, "a.stix", stix(stixFixture), Options{Calculation: 3}, "error", "no calculation 3")
	for _, c := range []struct{ old, with, kind, want string }{
		{`"Id":"4"`, `"Id":"44"`, "error", "lacks waternets/"},
		{`"X":10`, `"X":"ten"`, "error", "geometry.json"},
		{`"SoilId":"C"`, `"SoilId":"D"`, "error", "has no soil"},
		{`"Ocr","Ocr":2`, `"Pop","Pop":20`, "omitted", "only OCR"},
		{`:"Su",`, `:"SuTable",`, "omitted", "SuTable"},
		{`"Nails":[]`, `"Nails":[{}]`, "omitted", "nails (1)"},
		{`"Excavations":[]`, `"Excavations":[{}]`, "omitted", "excavations"},
		{`"ReferenceLines":[]`, `"ReferenceLines":[{}]`, "omitted", "reference lines"},
		{`"UniformLoads":[]`, `"UniformLoads":[{"Start":1,"End":5,"Magnitude":9,"Consolidations":[{"Degree":40}]}]`, "omitted", "excess pore pressure"},
		{`"Deterministic"`, `"Design"`, "omitted", "Design"},
		{`"Deterministic"`, `"Deterministic","MinimumEffectiveStress":10`, "omitted", "minimum effective stress"},
		{`"Radius":11`, `"Radius":"NaN"`, "omitted", "radius"},
	} {
		refuses(t, "a.stix", stix(replaced(t, stixFixture, c.old, c.with)), Options{}, c.kind, c.want)
	}
}
