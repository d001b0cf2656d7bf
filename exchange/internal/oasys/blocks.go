// Package oasys reads the .sbd files of Oasys Slope.
//
// The format has no specification, so its layout was worked out from Oasys's sample files. Every
// byte of a record that describes the slope is either understood, or must equal what those files
// hold. Numbers are little-endian, in m, N and Pa.
package oasys

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"

	"github.com/scarp-eng/scarp/exchange/internal/draft"
)

// Magic starts every file.
const Magic = "OAWINGEOU   "

const (
	recordEnd  = "####"
	blockEnd   = "@@@@"
	mostBlocks = 1000
)

// versions lists the blocks that the samples hold, and their versions.
var versions = map[string][]int{
	"Program title": {2}, "Titles": {1, 2}, "Units": {7, 9}, "Runs": {1}, "General data": {3},
	"Node": {5}, "Member": {4}, "2D Properties": {2}, "SlopeMaterials": {4}, "Water Data": {3},
	"Slope Parameters": {11}, "Slip surfaces": {10}, "Slip Optimsiation": {1}, "Slope Loads": {4},
	"Slope Reinforcements": {6}, "Method Partial Factors": {8}, "Slope results": {9},

	// These describe the file or the finite-element program that shares its format, and are not read.
	"Bitmap": {1}, "File history": {1}, "Version": {1}, "Description": {22}, "Safe Parameters": {9},
	"Consolidation": {2}, "Run changes": {1}, "Materials": {7}, "Permeabilities": {1}, "Element": {5},
	"Groundwater boundary conditions": {1},
}

type block struct {
	count int
	body  []byte // each record followed by recordEnd
}

// file is an .sbd file on its way into a draft. After the first error, reading yields zeros.
type file struct {
	*draft.Draft
	blocks map[string]block
	err    error
	ground draft.Ground
}

func (f *file) failf(format string, args ...any) {
	if f.err == nil {
		f.err = fmt.Errorf(format, args...)
	}
}

// split finds the blocks. Each is an id, a name, a version, a count of records, and the records.
func (f *file) split(data []byte) error {
	rest, ok := bytes.CutPrefix(data, []byte(Magic))
	if !ok {
		return errors.New("this is not an Oasys Slope .sbd file; save it from Slope 21")
	}
	for len(rest) > 0 {
		damaged := fmt.Errorf("byte %d: the block that starts here is damaged or cut short; save or copy the file again", len(data)-len(rest))
		raw, tail, _ := bytes.Cut(rest[min(4, len(rest)):], []byte{0})
		if len(tail) < 8 || len(raw) > 100 || len(f.blocks) > mostBlocks {
			return damaged
		}
		name, version := string(raw), int(binary.LittleEndian.Uint32(tail))
		b := block{count: int(int32(binary.LittleEndian.Uint32(tail[4:])))}
		if tail = tail[8:]; b.count != 0 {
			end := bytes.Index(tail, []byte(recordEnd+blockEnd))
			if end < 0 || b.count < 0 {
				return damaged
			}
			b.body, tail = tail[:end+len(recordEnd)], tail[end+len(recordEnd):]
		}
		if rest, ok = bytes.CutPrefix(tail, []byte(blockEnd)); !ok {
			return damaged
		}
		seen, known := versions[name]
		switch _, again := f.blocks[name]; {
		case again:
			return fmt.Errorf("block %q comes twice, as if the file had several stages; save one stage to a file of its own", name)
		case known && !slices.Contains(seen, version):
			return fmt.Errorf("block %q has version %d, and only the layout of %v is known; save the file from Slope 21.0, or export its section as DXF", name, version, seen)
		case !known && b.count > 0:
			f.Omitf("block %q is of an unknown kind, and is left out", name)
		}
		f.blocks[name] = b
	}
	return nil
}

// each reads every record of a block, and returns their number.
func (f *file) each(name string, most int, read func(*record)) int {
	b, n := f.blocks[name], 0
	if b.count > most {
		f.failf("block %q has %d records, over the limit of %d; simplify the section", name, b.count, most)
	}
	for body := b.body; len(body) > 0 && f.err == nil && n <= b.count; {
		var data []byte
		data, body, _ = bytes.Cut(body, []byte(recordEnd))
		if name == "Member" && len(data) <= len("QUAD\x00") {
			continue // a member's mesh settings are records within it
		}
		n++
		read(&record{file: f, block: name, number: n, data: data})
	}
	if n != b.count {
		f.failf("block %q does not hold the %d records that it declares; save or copy the file again", name, b.count)
	}
	return n
}

// one reads a block that must have one record.
func (f *file) one(name string, read func(*record)) {
	if n := f.blocks[name].count; n != 1 {
		f.failf("block %q has %d records, where every known file has one; check that this is a complete Slope analysis", name, n)
	}
	f.each(name, 1, read)
}
