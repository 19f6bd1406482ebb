package host

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync/atomic"
	"time"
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
	const untilFirstCollection = 100 * 2 * ballastSize / (4 << 20)
	debug.SetGCPercent(untilFirstCollection)
	ballast.Store(new([ballastSize]byte))
	pace{since: time.Now()}.awaitCollection()
}

// pace is by how much the heap has been allowed to grow, since the last collection.
type pace struct {
	percent int // 0 before the first
	since   time.Time
}

const (
	leastPercent, usualPercent = 50, 100
	// A program that makes garbage slowly gets less room, as long as collections stay this far apart.
	wantedGap = 25 * time.Millisecond
)

// awaitCollection uses an object that nothing holds to hear of the next one.
func (p pace) awaitCollection() { runtime.AddCleanup(new(*int), pace.adjust, p) }

func (p pace) adjust() {
	if readMetric(liveBytes) > 2*ballastSize {
		ballast.Store(nil)
		debug.SetGCPercent(usualPercent)
		return
	}
	enough := int(time.Duration(p.percent) * wantedGap / max(time.Since(p.since), time.Millisecond))
	next := pace{percent: min(max(enough, leastPercent), usualPercent), since: time.Now()}
	if next.percent != p.percent {
		debug.SetGCPercent(next.percent)
	}
	next.awaitCollection()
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
