package result

import "strconv"

func (c coverForm) writeCSV(w *csvWriter) {
	w.heading("source", "target", "matching")
	for i, m := range c.Matchings() {
		number := strconv.Itoa(i + 1)
		for _, e := range m {
			w.edgeRow(e.From(), e.To(), w.cell(e.From()), w.cell(e.To()), number)
		}
	}
}
