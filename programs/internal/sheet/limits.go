package sheet

// The limits that a writer of sheets has to keep, beside MaxRows.
const (
	MaxResults = maxResults
	MaxName    = maxName
)
