package main

import (
	"io"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"

	"github.com/matchcover/matchcover/internal/text"
)

// progress shows a bar for the current stage, once the work has proved long.
type progress struct {
	w     io.Writer // nil if there is no terminal to show it on
	after time.Time

	bar   *progressbar.ProgressBar // nil if none is showing
	stage string
	total int
}

func newProgress(w io.Writer) *progress {
	const patience = 500 * time.Millisecond
	if !text.IsTerminal(w) || os.Getenv("TERM") == "dumb" {
		return &progress{}
	}
	return &progress{w: w, after: time.Now().Add(patience)}
}

func (p *progress) update(stage string, done, total int) {
	if p.w == nil || time.Now().Before(p.after) {
		return
	}
	if total <= 0 {
		total = -1 // a spinner
	}
	if p.bar == nil || stage != p.stage || total != p.total {
		p.clear()
		p.stage, p.total = stage, total
		p.bar = progressbar.NewOptions(total,
			progressbar.OptionSetWriter(p.w),
			progressbar.OptionSetDescription(stage),
			progressbar.OptionSetWidth(30),
			progressbar.OptionSetPredictTime(false),
			progressbar.OptionSetElapsedTime(false),
			progressbar.OptionSetSpinnerChangeInterval(0), // so that it starts no goroutine
			progressbar.OptionThrottle(100*time.Millisecond),
			progressbar.OptionClearOnFinish())
	}
	if total > 0 {
		done = min(done, total)
	}
	_ = p.bar.Set(done) // A bar that cannot be drawn is no reason to stop.
}

// clear removes the bar, so that other text can take its line.
func (p *progress) clear() {
	if p.bar != nil {
		_ = p.bar.Clear()
		p.bar = nil
	}
}
