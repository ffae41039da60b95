package render

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"sync"
	"time"
)

// The messages of cmd/gramlayout, which describes them.
type (
	layoutRequest struct {
		Nodes []nodeRoom
		Edges []edgeRoom
		Chart *chartRequest `json:",omitempty"`
	}
	nodeRoom struct {
		Width, Height int
		Box, Start    bool
	}
	edgeRoom struct{ From, To, Width, Height int }

	layout struct {
		Nodes []position
		Edges []route
		Chart *chartLayout
	}
	route struct {
		Curve      []position
		Tip, Label position
	}
	position [2]float64
)

func (p position) point() point { return point{p[0], p[1]} }

// answers reports whether l can be drawn as the layout of req.
func (l *layout) answers(req layoutRequest) bool {
	if req.Chart != nil {
		return l.Chart != nil && len(l.Chart.Series) == len(req.Chart.Series)
	}
	if len(l.Nodes) != len(req.Nodes) || len(l.Edges) != len(req.Edges) {
		return false
	}
	for i, e := range req.Edges {
		if n := len(l.Edges[i].Curve); e.From != e.To && (n < 4 || n%3 != 1) {
			return false
		}
	}
	return true
}

const (
	cachedLayouts = 32
	layoutTimeout = 20 * time.Second
	startTimeout  = 5 * time.Minute // a user's first start compiles Graphviz, and a whole class may start at once
)

// A layouter gets layouts from gramlayout, and remembers the latest.
type layouter struct {
	mu      sync.Mutex
	child   *child
	scratch string // a temporary folder to remove, for a user with no cache folder
	cache   map[string]*layout
	order   []string // the keys of cache, oldest first
}

// layout fails only if gramlayout does. Its refusal of one graph is an answer
// like any other, and is remembered.
func (l *layouter) layout(ctx context.Context, req layoutRequest) (*layout, error) {
	message, err := json.Marshal(req)
	if err != nil {
		return nil, err
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	key := string(message)
	if known, ok := l.cache[key]; ok {
		return known, nil
	}
	answer, err := l.ask(ctx, message)
	if err != nil {
		return nil, err
	}
	if !answer.answers(req) {
		l.stop() // Graphviz keeps global state, not to be trusted after a failure
	}
	l.remember(key, answer)
	return answer, nil
}

func (l *layouter) remember(key string, answer *layout) {
	if l.cache == nil {
		l.cache = map[string]*layout{}
	}
	if len(l.order) == cachedLayouts {
		delete(l.cache, l.order[0])
		l.order = l.order[1:]
	}
	l.cache[key], l.order = answer, append(l.order, key)
}

func (l *layouter) ask(ctx context.Context, message []byte) (*layout, error) {
	for ctx.Err() == nil {
		fresh := l.child == nil
		if fresh {
			if err := l.start(); err != nil {
				return nil, err
			}
		}
		answer, err := l.exchange(ctx, message, fresh)
		if err == nil {
			return answer, nil
		}
		l.stop()
		if errors.Is(err, context.DeadlineExceeded) {
			return nil, stopped{err}
		}
		// An old process may have died while idle, so it earns a second try.
		if fresh && ctx.Err() == nil {
			return nil, fmt.Errorf("the layout program, gramlayout, failed (%w)", err)
		}
	}
	return nil, stopped{ctx.Err()}
}

// exchange gives a fresh process an empty request first, so that its start does not count against the layout.
func (l *layouter) exchange(ctx context.Context, message []byte, fresh bool) (*layout, error) {
	within := func(limit time.Duration, message []byte) (*layout, error) {
		ctx, cancel := context.WithTimeout(ctx, limit)
		defer cancel()
		return l.child.exchange(ctx, message)
	}
	if fresh {
		if _, err := within(startTimeout, []byte("{}")); err != nil {
			return nil, err
		}
	}
	return within(layoutTimeout, message)
}

// stopped puts a context's error in a reader's words.
type stopped struct{ cause error }

func (s stopped) Unwrap() error { return s.cause }

func (s stopped) Error() string {
	if errors.Is(s.cause, context.DeadlineExceeded) {
		return "the layout took too long"
	}
	return "the layout was interrupted"
}

func (l *layouter) start() error {
	program, err := findLayoutProgram()
	if err != nil {
		return err
	}
	folder, err := cacheFolder()
	if err != nil {
		if l.scratch == "" {
			if l.scratch, err = os.MkdirTemp("", "gramlayout"); err != nil {
				return fmt.Errorf("the layout program, gramlayout, has no folder to work in (%w)", err)
			}
		}
		folder = l.scratch
	}
	if l.child, err = startChild(program, folder); err != nil {
		return fmt.Errorf("the layout program, gramlayout, did not start (%w)", err)
	}
	return nil
}

func (l *layouter) stop() {
	if l.child != nil {
		l.child.kill()
		l.child = nil
	}
}

func (l *layouter) close() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.stop()
	if l.scratch != "" {
		_ = os.RemoveAll(l.scratch) // at worst it stays among the temporary files
		l.scratch = ""
	}
}
