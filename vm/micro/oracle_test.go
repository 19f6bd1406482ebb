//go:build oracle

package micro_test

import (
	"math"
	"testing"

	"notional/internal/oracle"
)

func TestEnginesAgreeAtEveryLabel(t *testing.T) {
	if oracle.Full() {
		compareOnTestdata(t, math.MaxInt64)
	} else {
		compareOnTestdata(t, 300_000)
	}
}
