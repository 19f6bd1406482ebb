package host

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"time"
)

// PaceCollector makes a process that runs programs collect its garbage less often while its heap is small. GOGC overrides it.
func PaceCollector() {
	if os.Getenv("GOGC") == "" {
		pace{goal: firstGoal}.follow(0)
	}
}

// pace is the size to which a small heap may grow between collections. Go's own rule, twice what is live,
// suits a large one. But most programs keep little and drop much, and each collection has a fixed cost.
// A steady size also keeps Go from giving pages back to the system, only to fault them in again.
type pace struct {
	goal    int64 // in bytes
	percent int   // the GOGC that gives it
	kept    int64 // what is live, without the swings of garbage that was made during a collection
	since   time.Time
}

const (
	leastGoal, firstGoal, fastGoal, mostGoal = 5 << 20, 7 << 20, 8 << 20, 24 << 20
	// A program that makes garbage slowly gets less room, as long as collections stay this far apart.
	wantedGap = 25 * time.Millisecond
)

// follow sets the pace for a live heap of some bytes, and waits for the next collection.
func (p pace) follow(live int64) {
	// Go collects when the heap has grown by the percentage, but not before it holds that percentage of 4 MiB.
	const smallestHeap, step = 4 << 20, 25
	percent := max(100, int(min(100*(p.goal-live)/max(live, 1), 100*p.goal/smallestHeap))/step*step)
	if percent != p.percent {
		debug.SetGCPercent(percent) // it stops the world, hence the steps
	}
	p.percent, p.since = percent, time.Now()
	runtime.AddCleanup(new(*int), pace.collected, p) // nothing holds that object
}

func (p pace) collected() {
	live := readMetric(liveBytes)
	if p.kept == 0 {
		p.kept = live
	}
	p.kept = min(live, p.kept+p.kept/8+256<<10)
	enough := p.goal * int64(wantedGap) / int64(max(time.Since(p.since), time.Millisecond))
	p.goal = min(max(enough, leastGoal), fastGoal+3*p.kept, mostGoal)
	p.follow(live)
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
