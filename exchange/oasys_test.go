package exchange

import (
	"encoding/binary"
	"encoding/hex"
	"math"
	"slices"
	"strings"
	"testing"
)

// The fixture is a 5 m cut with a load and two rows of nails, in the layout of the .sbd samples.

func ints(values ...int32) string {
	b, _ := binary.Append(nil, binary.LittleEndian, values)
	return string(b)
}

func doubles(values ...float64) string {
	b, _ := binary.Append(nil, binary.LittleEndian, values)
	return string(b)
}

func zeros(n int) string { return strings.Repeat("\x00", n) }

func raw(digits string) string {
	b, _ := hex.DecodeString(digits)
	return string(b)
}

func block(name string, version int32, records ...string) string {
	return ints(0) + name + "\x00" + ints(version, int32(len(records))) + strings.Join(records, "####") + "####@@@@"
}

func sbdFixture() string {
	var nodes []string
	for i, p := range [][2]float64{{0, 0}, {10, 0}, {15, 5}, {30, 5}, {30, -5}, {0, -5}} {
		nodes = append(nodes, ints(int32(i+1), 0)+doubles(p[0], p[1], 0, 0))
	}
	return "OAWINGEOU   " + block("Program title", 2, "Slope\x00\x00\x0021.0\x00") +
		block("Titles", 1, "1\x00Cut\x00\x00\x00\x00\x00\x00") + block("Runs", 1, ints(1, 1)) +
		block("General data", 3, raw("080000000400000001000000000002000000")) + block("Node", 5, nodes...) +
		block("Member", 4, ints(0x1d, 0)+"Stratum 1\x00"+zeros(6)+"2D_GENERIC\x00ALL\x00"+ints(1, 1)+"1 2 3 4 5 6\x00####") +
		block("2D Properties", 2, ints(1, 2)+"p\x00"+ints(-1, 1)+zeros(16)) +
		block("SlopeMaterials", 4, "Argil\xe9\x00"+doubles(4999.9995, 25, 0.466, 0, 0, 0, 20000, 18000)+ints(1)+zeros(48)) +
		block("Water Data", 3, "w\x00"+ints(0)+doubles(9810)+zeros(16)+ints(2)+doubles(0, -1, 30, float64(float32(2.3)))+ints(0)) +
		block("Slope Parameters", 11, doubles(0)+ints(80, 100, 2, 1, 0, 3, 0, 0, 0)+zeros(36)+ints(1, 0, 0, 0, 0, 0, 0, 1)) +
		block("Slip surfaces", 10, "\x01\x01\x00"+ints(2)+doubles(9.5)+"\x00"+doubles(1, 0, 0, 0, 0)+ints(10, 3)+doubles(0, 9, 11, 0, 9, 11)+
			ints(10, 0, 0)+"\x01"+ints(0, 0, 0, 1)+zeros(8)+"\x01\x01"+ints(0, -1, 0, 0)+doubles(0)+"\x01") +
		block("Slope Loads", 4, ints(2)+doubles(12000, 0, 16, 20, 5, 5)+zeros(33)) +
		block("Slope Reinforcements", 6, "N\x00"+ints(2, 2, 1, 16, 0, 1, 0, 0, 0, 0)+doubles(6, 6, 1.5, 15000, 2, 80000, 4, 30, 0, 0, 0.1)+
			zeros(32)+ints(6)+" \x00"+doubles(1, 1, 1, 1, 1, 1, 1, 1)) +
		block("Method Partial Factors", 8, "EN 1997 DA1-2\x00"+doubles(1, 0, 1, 1.3, 1, 1.25, 1.4, 1.25, 1, 1, 1, 1, 1))
}

func TestOasysFixture(t *testing.T) {
	d, _ := clean(t, "CUT.SBD", []byte(sbdFixture()), Options{})
	got := string(d.YAML(""))
	for _, want := range []string{
		"title: Cut\n", "Argilé: {unit_weight: 18, saturated_unit_weight: 20, cohesion: 5, friction_angle: 25}",
		"polygon: [[0, 0], [10, 0], [15, 5], [30, 5], [30, -5], [0, -5]]", "unit_weight: 9.81\n  table: [[0, -1], [30, 2.3]]",
		"{from: 16, to: 20, pressure: 12, action: variable}", "variable: 1.3\n  cohesion: 1.25\n  friction: 1.25\n  su: 1.4",
		"from: [14, 4]", "from: [12, 2]", "to: [17.196152, -1]", "bond: 15", "strength: 80", "spacing: 1.5",
		"methods: [bishop]\n  slices: 80\n  direction: left", "circle: {center: [11, 9], radius: 9.5}",
	} {
		if !strings.Contains(got, want) {
			t.Errorf("the model lacks %q:\n%s", want, got)
		}
	}
}

func TestOasysRefusals(t *testing.T) {
	good := sbdFixture()
	for _, c := range []struct{ old, with, kind, want string }{
		{"OAWING", "PK", "error", "not an Oasys"},
		{"SlopeMaterials\x00\x04", "SlopeMaterials\x00\x05", "error", `"SlopeMaterials" has version 5`},
		{"5 6\x00", "5 7\x00", "error", "not a node"},
		{ints(2) + doubles(0, -1), ints(math.MaxInt32) + doubles(0, -1), "error", "does not fit"},
		{"Slope Loads", "Node", "error", "comes twice"},
		{"Slope Loads", "Earthquake", "omitted", `"Earthquake" is of an unknown kind`},
		{doubles(9810) + zeros(8), doubles(9810, 0.3), "omitted", `"Water Data", record 1, byte 14`},
		{doubles(9810), doubles(0), "omitted", "unit weight of water is 0"},
		{doubles(18000) + ints(1), doubles(18000) + ints(2), "omitted", "left blank"},
		{doubles(20, 5, 5), doubles(20, 3, 3), "omitted", "does not lie on the ground"},
		{doubles(12000, 0), doubles(12000, 1000), "omitted", "horizontal"},
		{"N\x00\x02", "N\x00\x01", "omitted", "not a set of soil nails"},
		{doubles(1.4), doubles(1.5), "omitted", "which strength each divides"},
		{doubles(25), doubles(math.NaN()), "omitted", "friction_angle"},
	} {
		refuses(t, "a.sbd", []byte(replaced(t, good, c.old, c.with)), Options{}, c.kind, c.want)
	}
}

// A file cut short is refused, or else lacks whole blocks; the format has no end mark.
func TestOasysCutShort(t *testing.T) {
	good := []byte(sbdFixture())
	for n := 0; n < len(good); n += 7 {
		if _, err := loadBytes(t, "a.sbd", slices.Clone(good[:n]), Options{}); err == nil && !strings.HasSuffix(string(good[:n]), "@@@@") {
			t.Errorf("the first %d bytes are accepted", n)
		}
	}
}
