package kernel

import "sync"

const rememberedSignatures = 1 << 16

// A replayGuard remembers at least the last rememberedSignatures signatures,
// and at most twice as many.
type replayGuard struct {
	mu           sync.Mutex
	newer, older map[string]bool
}

// replayed records a signature and reports whether it was seen before.
// Unsigned messages cannot be told apart, and all pass.
func (g *replayGuard) replayed(signature string) bool {
	if signature == "" {
		return false
	}
	g.mu.Lock()
	defer g.mu.Unlock()
	if g.newer[signature] || g.older[signature] {
		return true
	}
	if g.newer == nil || len(g.newer) == rememberedSignatures {
		g.older, g.newer = g.newer, map[string]bool{}
	}
	g.newer[signature] = true
	return false
}
