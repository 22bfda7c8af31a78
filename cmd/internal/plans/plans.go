// Package plans lists the built-in plans, and reports the check of any plan.
package plans

import (
	"io"

	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/cmd/internal/jsonout"
	"github.com/millwork-sim/millwork/engine"
)

type listing struct {
	Version jsonout.Version `json:"version"`
	Plans   []listedPlan    `json:"plans"`
}

type listedPlan struct {
	engine.Plan
	Title  string `json:"title"`
	Digest string `json:"digest"`
}

// List writes the built-in plans with their titles and the digests of their barrels, as text or JSON.
func List(out io.Writer, format grid.Format) error {
	all := listing{Version: jsonout.Current}
	table := grid.Table{Columns: []grid.Column{grid.Left("plan"), grid.Left("digest"), grid.Left("title")}}
	for _, plan := range engine.Plans() {
		all.Plans = append(all.Plans, listedPlan{plan, plan.Title(), plan.Digest()})
		table.Add(plan.Name, plan.Digest(), plan.Title())
	}
	if format == grid.JSON {
		return jsonout.Write(out, all)
	}
	return table.Write(out, format)
}
