package host

import (
	"fmt"
	"math"
	"runtime"
	"strconv"
	"strings"
	"time"

	"notional/vm"
)

// DefaultMaxMemory is the memory limit of a run that names none.
const DefaultMaxMemory = 1 << 30

// ParseSize reads a number of bytes such as 1000000, 64K, 200MB or 1.5GiB. Units are powers of 1024.
func ParseSize(text string) (int64, error) {
	number := strings.TrimSuffix(strings.TrimSuffix(strings.ToUpper(strings.TrimSpace(text)), "B"), "I")
	shift := 0
	if unit := strings.IndexAny(number, "KMGT"); unit > 0 && unit == len(number)-1 {
		number, shift = strings.TrimSpace(number[:unit]), 10*(1+strings.IndexByte("KMGT", number[unit]))
	}
	amount, err := strconv.ParseFloat(number, 64)
	if size := math.Ldexp(amount, shift); err == nil && size >= 1 && size < 1<<62 {
		return int64(size), nil
	}
	return 0, fmt.Errorf("%q is not a size such as 200M or 4G", text)
}

// WatchMemory interrupts a machine whenever the process holds more than its
// MaxMemory, plus what spare says is not the program's. Spare may be nil.
func WatchMemory(m *vm.Machine, spare func() int64) (stop func()) {
	return OnMemoryLimit(m.MaxMemory, spare, func() { m.Interrupt(vm.ErrOutOfMemory) })
}

// OnMemoryLimit is WatchMemory for a caller that decides what happens. Exceeded runs on another goroutine.
func OnMemoryLimit(limit int64, spare func() int64, exceeded func()) (stop func()) {
	const period = 20 * time.Millisecond
	stopped := make(chan struct{})
	go func() {
		held := func(metric string) int64 {
			bytes := readMetric(metric)
			if spare != nil {
				bytes -= spare()
			}
			return bytes
		}
		ticker := time.NewTicker(period)
		defer ticker.Stop()
		// Garbage counts until it is collected. A program that stays near the limit is not collected at every tick.
		for suspicious := limit; ; {
			select {
			case <-stopped:
				return
			case <-ticker.C:
			}
			if held(allocatedBytes) <= suspicious {
				continue
			}
			// What is allocated during a collection survives it, garbage or not.
			const mostDoubted = 16 << 20
			before := readMetric(everAllocatedBytes)
			runtime.GC()
			live := held(liveBytes) - min(readMetric(everAllocatedBytes)-before, mostDoubted)
			if suspicious = max(limit, live+limit/4); live > limit {
				exceeded()
			}
		}
	}()
	return func() { close(stopped) }
}
