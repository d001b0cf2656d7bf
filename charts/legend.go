package charts

import "github.com/golang/geo/r2"

// key is an entry of a legend: a sample and what it stands for.
type key struct {
	text   string
	sample func(box r2.Rect)
}

func (c *canvas) lineKey(text, style string) key {
	return key{text, func(box r2.Rect) { c.segment(pt(box.X.Lo, box.Y.Center()), pt(box.X.Hi, box.Y.Center()), style) }}
}

const sampleWidth = 34

// flow sets keys side by side in as many rows as they need, and returns the y under them.
func (c *canvas) flow(keys []key, y float64) float64 {
	x, bottom := margin, y
	for _, k := range keys {
		width := min(sampleWidth+6+plainFont.width(k.text), c.right-margin)
		if x+width > c.right {
			x, y = margin, bottom
		}
		k.sample(rect(x, y+2, sampleWidth, 12))
		bottom = max(bottom, c.paragraph(k.text, pt(x+sampleWidth+6, y), c.right-x-sampleWidth-5, plainFont)+3)
		x += width + 22
	}
	return bottom
}
