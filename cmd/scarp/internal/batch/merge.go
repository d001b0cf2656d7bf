package batch

import (
	"bufio"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
)

// MostShards bounds the journals that a merge holds open.
const MostShards = 1000

type part struct {
	name string
	header
	file  *os.File
	lines *bufio.Scanner
}

// openPart opens a journal, and reads its header.
func openPart(name string) (part, error) {
	f, err := os.Open(name)
	if err != nil {
		return part{}, fmt.Errorf("%w; check its name", err)
	}
	p := part{name: name, file: f, lines: lines(f)}
	if !p.lines.Scan() || json.Unmarshal(p.lines.Bytes(), &p.header) != nil || p.Journal != 1 {
		p.close()
		return part{}, fmt.Errorf("%s is not a journal of scarp batch; check its name", name)
	}
	return p, nil
}

func (p part) close() { _ = p.file.Close() } // it was only read

// TablesRead lists the tables that the batch behind some journals read, which its summary must not
// replace. It passes over a journal that cannot be read, as Merge reports that.
func TablesRead(journals []string) (tables []string) {
	for _, name := range journals {
		p, err := openPart(name)
		if err != nil {
			continue
		}
		p.close()
		for _, table := range p.Tables {
			if table = filepath.FromSlash(table); !filepath.IsAbs(table) {
				table = filepath.Join(filepath.Dir(name), table)
			}
			tables = append(tables, table)
		}
	}
	return tables
}

// Merge visits every section's record in the order of the road. The journals must be all the
// shards of one batch, and all complete.
func Merge(names []string, visit func(*Record) error) error {
	var parts []part
	for _, name := range names {
		p, err := openPart(name)
		if err != nil {
			return err
		}
		defer p.close()
		parts = append(parts, p)
	}
	if err := complete(parts); err != nil {
		return err
	}
	for i := range parts[0].Sections {
		p := &parts[i%len(parts)]
		var record Record
		if !p.lines.Scan() || json.Unmarshal(p.lines.Bytes(), &record) != nil {
			return fmt.Errorf("%s is cut short or damaged; run its shard again", p.name)
		}
		if err := visit(&record); err != nil {
			return err
		}
	}
	for _, p := range parts {
		if p.lines.Scan() {
			return unfinished(p)
		}
	}
	return nil
}

func unfinished(p part) error {
	return fmt.Errorf("%s is from a run that has not finished; wait for it, or run it again to resume", p.name)
}

// complete sorts the parts, and checks that they make one batch.
func complete(parts []part) error {
	if len(parts) == 0 {
		return fmt.Errorf("there are no journals to merge; run the shards first, with the same --out, or name their journals")
	}
	if i := slices.IndexFunc(parts, func(p part) bool { return p.Batch == "" }); i >= 0 {
		return unfinished(parts[i])
	}
	slices.SortFunc(parts, func(a, b part) int { return a.Shard.Index - b.Shard.Index })
	first := parts[0]
	for i, p := range parts {
		switch {
		case p.Batch != first.Batch || p.Shard.Count != first.Shard.Count:
			return fmt.Errorf("%s and %s are from different inputs, flags, versions or numbers of shards; remove the stale one, or run it again", first.name, p.name)
		case i > 0 && p.Shard == parts[i-1].Shard:
			return fmt.Errorf("%s and %s are the same shard; name each once", parts[i-1].name, p.name)
		}
	}
	for i := range max(first.Shard.Count, len(parts)) {
		if i >= len(parts) || parts[i].Shard.Index != i+1 {
			return fmt.Errorf("shard %d/%d is missing; run it", i+1, first.Shard.Count)
		}
	}
	return nil
}
