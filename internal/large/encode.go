package large

import (
	"bytes"
	"compress/gzip"
	"encoding/gob"
	"errors"

	"pivotlab/internal/answer"
	"pivotlab/solver"
)

// Encode returns the record as it is stored: gob, since JSON has no place for a progress of NaN, and gzipped.
func (r Record) Encode() ([]byte, error) {
	var packed bytes.Buffer
	packer, _ := gzip.NewWriterLevel(&packed, gzip.BestSpeed) // the level is valid
	err := errors.Join(gob.NewEncoder(packer).Encode(r), packer.Close())
	return packed.Bytes(), err
}

// Decode reads what Encode wrote.
func Decode(data []byte) (r Record, err error) {
	unpacker, err := gzip.NewReader(bytes.NewReader(data))
	if err == nil {
		err = gob.NewDecoder(unpacker).Decode(&r)
	}
	// gob does not tell an empty list from none, as the answer's JSON does.
	if a := r.Answer; a != nil {
		if a.Variables == nil {
			a.Variables = []answer.Variable{}
		}
		if a.Constraints == nil {
			a.Constraints = []answer.Constraint{}
		}
	}
	return r, err
}

// Progress returns the record without the bulky parts that only its last page shows.
func (r Record) Progress() Record {
	r.Pattern, r.Statistics = nil, solver.Statistics{}
	if r.Answer != nil {
		verdict := *r.Answer
		verdict.Variables, verdict.Constraints, verdict.Ray = nil, nil, nil
		r.Answer = &verdict
	}
	return r
}

// Failed returns the record of a solve that has nothing to show but why.
func (r Record) Failed(fault string) Record {
	return Record{Name: r.Name, Settings: r.Settings, Fault: fault}
}
