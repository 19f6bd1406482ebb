package page

import (
	"bytes"
	"compress/gzip"
	"encoding/base64"
	"encoding/json"

	"notional/vm/debug"
	"notional/vm/view"
)

// mostRecorded bounds a recording, in bytes before compression.
const mostRecorded = 24 << 20

// recording is a run in which each environment and object is written out only when it has changed.
type recording struct {
	Size      string            `json:"size"`
	Files     []file            `json:"files"`
	Chronicle *chronicle        `json:"chronicle"`
	Boxes     []json.RawMessage `json:"boxes"`
	Shots     []json.RawMessage `json:"shots"`

	numbers map[string]int
	bytes   int
}

// shot is a picture whose environments and objects are indexes into Boxes.
type shot struct {
	*picture
	Environments []int  `json:"environments"`
	Objects      []int  `json:"objects"`
	Printed      string `json:"printed,omitempty"`
}

func (r *recording) add(taken *picture, printed string) {
	encoded := encode(shot{taken, intern(r, taken.Environments), intern(r, taken.Objects), printed})
	r.Shots, r.bytes = append(r.Shots, encoded), r.bytes+len(encoded)
}

func intern[Box any](r *recording, boxes []Box) []int {
	numbers := make([]int, len(boxes))
	for i, box := range boxes {
		encoded := encode(box)
		number, known := r.numbers[string(encoded)]
		if !known {
			number = len(r.Boxes)
			r.numbers[string(encoded)], r.Boxes, r.bytes = number, append(r.Boxes, encoded), r.bytes+len(encoded)
		}
		numbers[i] = number
	}
	return numbers
}

// Saved is a page that holds a run.
type Saved struct {
	HTML string
	// Steps is how many it holds. Partial is set if the run has more.
	Steps   int
	Partial bool
}

// Record runs a session that has not moved yet, and keeps up to so many steps of a size. Pausing the session cuts it short.
func Record(s *debug.Session, size debug.Size, steps int, grapher Grapher) Saved {
	c := camera{session: s, grapher: grapher}
	r := &recording{Size: size.String(), Chronicle: newChronicle(size, steps), numbers: map[string]int{}}
	printedInAll := 0
	keep := func(story view.Story, printed string) bool {
		if r.bytes > mostRecorded {
			return false
		}
		printedInAll += len(printed)
		r.add(c.picture(size, story), printed)
		return true
	}
	var end *ending
	// The run goes on in ever longer stretches, so that little of it happens that the page will not hold.
	for goal, paused := int64(steps), false; end == nil && !paused && !r.Chronicle.Full; goal *= 2 {
		stop := s.GoTo(debug.Moment{Step: goal})
		if end, paused = endingOf(stop), stop.Reason == debug.Paused; s.Busy() {
			s.GoTo(s.Now())
		}
		r.Chronicle.extend(s, keep)
	}
	if r.Chronicle.Full = r.Chronicle.Full || end == nil; !r.Chronicle.Full || len(r.Shots) == 0 {
		last, output := c.picture(size, s.Story(size)), s.ShownOutput()
		last.Ending = end
		r.add(last, output[min(printedInAll, len(output)):])
	}
	r.Files = c.files
	var packed bytes.Buffer
	packer := gzip.NewWriter(&packed)
	_, _ = packer.Write(encode(r)) // a buffer takes all
	_ = packer.Close()
	return Saved{document(saved, base64.StdEncoding.EncodeToString(packed.Bytes())), len(r.Shots), r.Chronicle.Full}
}
