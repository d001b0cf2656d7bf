package batch

import (
	"bufio"
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"

	"github.com/scarp-eng/scarp/internal/safefile"
)

// A journal is a line of JSON for its header, then one for each section. While a run lasts they are
// in the order of finishing. At its end the journal is sealed: written again, in the order of the road.

type key [16]byte

// header opens a journal. Batch is empty until it is sealed.
type header struct {
	Journal  int // the version of this format
	Batch    string
	Sections int
	Shard    Shard
	// Tables are the CSV and xlsx files that the batch read, relative to the journal, with forward slashes.
	Tables []string `json:",omitempty"`
}

// Record is the result of one section.
type Record struct {
	Key      []byte
	Section  string
	Chainage *float64
	Rows     []Row
	Inputs   []Input `json:",omitempty"`
	// Project and Title are those of its model, and InFeet is set if that is in US units.
	Project, Title string `json:",omitempty"`
	InFeet         bool   `json:",omitempty"`
}

const longestLine = 16 << 20

type extent struct{ offset, length int64 }

type journal struct {
	name    string
	file    *os.File
	mutex   sync.Mutex
	records map[key]extent
	end     int64
}

func lines(r io.Reader) *bufio.Scanner {
	scanner := bufio.NewScanner(r)
	scanner.Buffer(nil, longestLine)
	return scanner
}

func (j *journal) failure(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("the journal cannot be kept: %w; check the folder and its free space, and run the same command again to resume", err)
}

func openJournal(name string) (*journal, error) {
	j := &journal{name: name, records: map[key]extent{}}
	err := safefile.Writable(name)
	if err != nil {
		return nil, err
	}
	if j.file, err = os.OpenFile(name, os.O_RDWR|os.O_CREATE, 0o666); err != nil {
		return nil, j.failure(err)
	}
	if inUse(j.file) || j.replaced() {
		j.close()
		return nil, fmt.Errorf("another run is writing %s; wait for it, or choose another --out or --shard", name)
	}
	if err = j.recover(); err != nil {
		j.close()
		return nil, err
	}
	return j, nil
}

// replaced reports whether another run sealed the journal between its opening and its locking.
func (j *journal) replaced() bool {
	opened, err := j.file.Stat()
	named, gone := os.Stat(j.name)
	return err == nil && (gone != nil || !os.SameFile(opened, named))
}

// recover indexes the whole records, and cuts off any that a crash left half written.
func (j *journal) recover() error {
	info, err := j.file.Stat()
	if err != nil {
		return j.failure(err)
	}
	start, _ := json.Marshal(header{Journal: 1}) // a header always marshals
	opening := make([]byte, min(info.Size(), int64(len(`{"Journal":1,`))))
	if _, err := j.file.ReadAt(opening, 0); err != nil {
		return j.failure(err)
	}
	if !bytes.HasPrefix(start, opening) {
		return fmt.Errorf("%s is not a journal of this version of scarp; remove it, or choose another --out", j.name)
	}
	for scanner := lines(j.file); scanner.Scan(); {
		line := scanner.Bytes()
		var record Record
		if j.end+int64(len(line)) >= info.Size() || json.Unmarshal(line, &record) != nil {
			break
		}
		if len(record.Key) == len(key{}) {
			j.records[key(record.Key)] = extent{j.end, int64(len(line)) + 1}
		}
		j.end += int64(len(line)) + 1
	}
	if err := j.file.Truncate(j.end); err != nil || j.end > 0 {
		return j.failure(err)
	}
	_, err = j.append(start)
	return err
}

func (j *journal) append(line []byte) (extent, error) {
	at := extent{j.end, int64(len(line)) + 1}
	if _, err := j.file.WriteAt(append(line, '\n'), j.end); err != nil {
		return at, j.failure(err)
	}
	j.end += at.length
	return at, nil
}

func (j *journal) holds(k key) bool {
	j.mutex.Lock()
	defer j.mutex.Unlock()
	_, held := j.records[k]
	return held
}

func (j *journal) add(k key, record *Record) error {
	record.Key = k[:]
	line, err := json.Marshal(record)
	if err != nil {
		return err
	}
	j.mutex.Lock()
	defer j.mutex.Unlock()
	j.records[k], err = j.append(line)
	return err
}

// seal writes the shard's records again in order, under a header that names the batch.
func (j *journal) seal(shard Shard, keys []key, inputs []string) error {
	batch := sha256.New()
	for _, k := range keys {
		batch.Write(k[:])
	}
	return safefile.Write(j.name, nil, func(w io.Writer) error {
		err := json.NewEncoder(w).Encode(header{
			Journal: 1, Batch: fmt.Sprintf("%x", batch.Sum(nil)), Sections: len(keys), Shard: shard, Tables: j.tablesAmong(inputs),
		})
		for i := range shard.indices(len(keys)) {
			if at := j.records[keys[i]]; err == nil {
				_, err = io.Copy(w, io.NewSectionReader(j.file, at.offset, at.length))
			}
		}
		if runtime.GOOS == "windows" {
			j.close() // it cannot replace a file that is open; elsewhere the lock is kept to the end
		}
		return err
	})
}

// tablesAmong returns the inputs that a summary could replace, as a header lists them.
func (j *journal) tablesAmong(inputs []string) (tables []string) {
	folder, _ := filepath.Abs(filepath.Dir(j.name)) // on failure, Rel fails and the whole name is kept
	for _, name := range inputs {
		if !slices.Contains([]string{".csv", ".xlsx"}, strings.ToLower(filepath.Ext(name))) {
			continue
		}
		if whole, err := filepath.Abs(name); err == nil {
			name = whole
		}
		if relative, err := filepath.Rel(folder, name); err == nil {
			name = relative
		}
		tables = append(tables, filepath.ToSlash(name))
	}
	return tables
}

func (j *journal) close() { _ = j.file.Close() } // every write has been checked
