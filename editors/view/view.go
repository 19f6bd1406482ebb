// Package view holds the sources of the machine page, which need no build step.
package view

import "embed"

// Sources are the page's markup, styles and scripts, in the folder "src".
//
//go:embed src/*.html src/*.css src/*.js
var Sources embed.FS
