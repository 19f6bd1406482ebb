package host

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync/atomic"
)

// Go collects garbage when the heap has doubled. Most programs keep little and drop much, and each collection has
// a fixed cost, so a small heap is padded with ballast. Nothing touches that, so it takes no memory itself.
const ballastSize = 6 << 20

var ballast atomic.Pointer[[ballastSize]byte]

// PaceCollector makes a process that runs programs collect its garbage less often while its heap is small. GOGC overrides it.
func PaceCollector() {
	if os.Getenv("GOGC") != "" {
		return
	}
	// The first collection is due at 4 MiB × the percentage. The ballast must not bring it on, as a short run needs none.
	const untilFirstCollection = 100 * (ballastSize + 4<<20) / (4 << 20)
	usual := debug.SetGCPercent(untilFirstCollection)
	ballast.Store(new([ballastSize]byte))
	afterNextCollection(func() {
		debug.SetGCPercent(usual)
		dropNeedlessBallast()
	})
}

func afterNextCollection(action func()) {
	runtime.AddCleanup(new(*int), func(action func()) { action() }, action)
}

func dropNeedlessBallast() {
	if readMetric(liveBytes) > 2*ballastSize {
		ballast.Store(nil)
	} else {
		afterNextCollection(dropNeedlessBallast)
	}
}

// ballastHeld is how much of the heap is not the program's.
func ballastHeld() int64 {
	if ballast.Load() == nil {
		return 0
	}
	return ballastSize
}

const (
	allocatedBytes     = "/memory/classes/heap/objects:bytes" // garbage included
	everAllocatedBytes = "/gc/heap/allocs:bytes"
	liveBytes          = "/gc/heap/live:bytes" // at the last collection
)

func readMetric(name string) int64 {
	sample := []metrics.Sample{{Name: name}}
	metrics.Read(sample)
	return int64(sample[0].Value.Uint64())
}
