package engine

// Go collects whenever the heap has doubled, and with a session's few megabytes that is several times in one
// transformation. This block counts towards the heap but is never touched, so an idle kernel does not pay for it,
// and a busy one pays at most its size in garbage.
var heapFloor = make([]byte, 16<<20) //nolint:unused // it only has to stay reachable
