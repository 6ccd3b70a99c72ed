// Package question lets a result remember what its solver was asked for, so that it
// can be saved without the caller saying so again. It adds no exported name to a
// result.
package question

// Question holds the choices that an answer does not show.
type Question struct {
	Weighted, Minimize bool
	AnySize            bool // a heaviest matching, not a maximum one
	Assign             bool // stars from Assign, not from Balance
}

// Record keeps a question. A result embeds it under an unexported alias.
type Record struct{ q Question }

// Keep returns the record of q.
func Keep(q Question) Record { return Record{q} }

func (r Record) question() Question { return r.q }

// Of returns the question of a result that embeds a [Record].
func Of(result interface{ question() Question }) Question { return result.question() }
