package kernel

import (
	"bytes"
	"crypto/sha256"
	"slices"
	"strconv"
	"strings"
	"testing"
)

var testCodec = codec{[]byte("key"), sha256.New, "session"}

func signed(parts ...string) [][]byte {
	var frames [][]byte
	for _, part := range parts {
		frames = append(frames, []byte(part))
	}
	return slices.Concat([][]byte{[]byte(delimiter), testCodec.sign(frames)}, frames)
}

func TestDecodeReadsWhatEncodeWrote(t *testing.T) {
	frames := testCodec.encode([][]byte{[]byte("hop")}, "kind", nil, fields{"code": "<ε>"})
	msg, err := testCodec.decode(append(frames, []byte("a buffer")))
	if err != nil || msg.kind != "kind" || string(msg.content) != `{"code":"<ε>"}` || string(msg.route[0]) != "hop" {
		t.Errorf("got %q, %v", msg, err)
	}
}

func TestDecodeSaysWhyItRefuses(t *testing.T) {
	const header = `{"msg_type":"kind"}`
	altered := signed(header, "{}", "{}", "{}")
	altered[5] = []byte("{ }")
	for want, frames := range map[string][][]byte{
		"no delimiter":   nil,
		"too few frames": signed(header, "{}", "{}"),
		"bad signature":  altered,
		"content":        signed(header, "{}", "{}", "[]"),
		"parent header":  signed(header, "{", "{}", "{}"),
		"msg_type":       signed(`{"msg_type":1}`, "{}", "{}", "{}"),
	} {
		if _, err := testCodec.decode(frames); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func FuzzDecode(f *testing.F) {
	f.Add(bytes.Join(signed(`{"msg_type":"kind"}`, "{}", "{}", "{}"), []byte{0}))
	f.Fuzz(func(t *testing.T, data []byte) {
		var unsigned codec
		msg, err := unsigned.decode(bytes.Split(data, []byte{0}))
		if err != nil {
			return
		}
		if _, err := unsigned.decode(unsigned.encode(msg.route, msg.kind, msg.header, fields{})); err != nil {
			t.Errorf("the answer to an accepted message is malformed: %v", err)
		}
	})
}

func TestReplayGuardRemembersTheLatestInBoundedMemory(t *testing.T) {
	var g replayGuard
	const total = 2*rememberedSignatures + 10
	for i := range total {
		if g.replayed(strconv.Itoa(i)) {
			t.Fatalf("%d was new", i)
		}
	}
	if !g.replayed(strconv.Itoa(total - rememberedSignatures)) {
		t.Error("a recent signature was forgotten")
	}
	if n := len(g.newer) + len(g.older); n > 2*rememberedSignatures {
		t.Errorf("%d signatures are kept", n)
	}
}
