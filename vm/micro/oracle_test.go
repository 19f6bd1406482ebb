//go:build oracle

package micro_test

import (
	"math"
	"testing"

	"notional/internal/oracle"
)

func TestEnginesAgreeAtEveryLabel(t *testing.T) {
	labels := int64(20_000)
	if oracle.Full() {
		labels = math.MaxInt64
	}
	compareOnTestdata(t, labels)
}
