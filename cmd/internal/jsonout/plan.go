package jsonout

import (
	"encoding/json"

	"github.com/millwork-sim/millwork/engine"
)

// A Plan is written with the digest of its barrels, and without the text of its file.
type Plan struct{ engine.Plan }

// MarshalJSON gives the plan's keys, and "digest".
func (p Plan) MarshalJSON() ([]byte, error) {
	return json.Marshal(struct {
		engine.Plan
		Source struct{} `json:"source,omitzero"` // hides the plan's
		Digest string   `json:"digest"`
	}{Plan: p.Plan, Digest: p.Digest()})
}
