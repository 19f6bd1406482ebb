// Package lazy puts work off until its first use, so that commands which never need it start sooner.
package lazy

import (
	"regexp"
	"sync"
)

// Pattern compiles a regular expression.
func Pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}
