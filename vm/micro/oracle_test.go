//go:build oracle

package micro_test

import (
	"math"
	"testing"
)

func TestEnginesAgreeAtEveryLabel(t *testing.T) { compareOnTestdata(t, math.MaxInt64) }
