// Package kernel speaks the Jupyter messaging protocol on behalf of an
// [Evaluator], and registers kernels with Jupyter. It knows no language.
//
// From the network up: a link guards one connection, a peer speaks ZMTP over
// it, a socket is the peers of one port, and a codec turns their frames into
// signed messages. One goroutine serves the shell and alone calls the
// Evaluator; control and heartbeat are served beside it, so that a running
// cell never delays them.
package kernel

import "context"

// An Evaluator runs the cells of one session. Its methods are called one at a
// time, and a panic in one fails that request alone. Positions count code
// points and lie within the code.
type Evaluator interface {
	// Eval runs a cell, and returns soon after ctx is cancelled.
	// An *Error is shown as it is; any other error, by its text.
	Eval(ctx context.Context, code string, out Output) error
	// Complete lists what could replace the code from start to end.
	Complete(code string, cursor int) (matches []string, start, end int)
	// Inspect describes what is at the cursor, or returns nil.
	Inspect(code string, cursor int) Bundle
	// IsComplete answers "complete", "invalid", or "incomplete" with the
	// indentation of the next line.
	IsComplete(code string) (status, indent string)
}

// Output takes what a cell shows, one call at a time, until Eval returns.
type Output interface {
	Display(Bundle)
	// Progress shows a line that lasts until the next call or the cell's end.
	Progress(text string)
}

// A Bundle is one value in several forms, by MIME type.
type Bundle map[string]string

// An Error is a failed cell, as a front end shows it.
type Error struct {
	Name      string
	Message   string
	Traceback []string
}

func (e *Error) Error() string { return e.Name + ": " + e.Message }

// Info describes a kernel and its language to front ends.
type Info struct {
	Implementation string
	Version        string
	DisplayName    string
	Banner         string
	Language       string // also the name of the kernelspec
	FileExtension  string
	MIMEType       string
}
