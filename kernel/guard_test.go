package kernel

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"strings"
	"sync/atomic"
	"testing"
)

func guardOver(data []byte, limit int) guard {
	return guard{bufio.NewReader(bytes.NewReader(data)), limit, new(atomic.Int64)}
}

func longFrame(flags byte, claimed uint64, sent int) []byte {
	return append(binary.BigEndian.AppendUint64([]byte{flags | flagLong}, claimed), make([]byte, sent)...)
}

func TestGuardPassesOneWholeMessage(t *testing.T) {
	want := append([]byte{flagMore, 1, 'a'}, longFrame(0, 200_000, 200_000)...)
	g := guardOver(append(bytes.Clone(want), 0, 0), largeMessage)
	if got, err := g.next(); err != nil || !bytes.Equal(got, want) || g.unfinished.Load() != 0 {
		t.Errorf("got %d bytes, %v, with %d still charged", len(got), err, g.unfinished.Load())
	}
}

func TestGuardRefuses(t *testing.T) {
	for name, c := range map[string]struct {
		data []byte
		want string
	}{
		"a huge claim":      {longFrame(0, 1<<63, 0), "over the limit"},
		"a large sum":       {bytes.Repeat(longFrame(flagMore, 600, 600), 2), "over the limit"},
		"endless frames":    {bytes.Repeat([]byte{flagMore, 0}, maxFrames+1), "frames"},
		"a truncated frame": {longFrame(0, 600, 10), "EOF"},
	} {
		if _, err := guardOver(c.data, 1000).next(); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestLargeMessagesShareABudgetThatSmallOnesDoNotNeed(t *testing.T) {
	g := guardOver(append(longFrame(0, 600, 600), longFrame(0, 200_000, 200_000)...), largeMessage)
	g.unfinished.Store(2 * largeMessage)
	if _, err := g.next(); err != nil {
		t.Errorf("small message: %v", err)
	}
	if _, err := g.next(); err == nil {
		t.Error("a large message passed")
	}
}

func FuzzGuard(f *testing.F) {
	f.Add(append([]byte{flagMore, 1, 'a'}, longFrame(0, 3, 3)...))
	f.Fuzz(func(t *testing.T, data []byte) {
		if raw, err := guardOver(data, 1000).next(); err == nil && !bytes.HasPrefix(data, raw) {
			t.Errorf("passed %q", raw)
		}
	})
}
