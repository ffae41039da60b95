package view

import (
	"gramkernel/engine/internal/word"
	"gramkernel/render"
)

// stepped lets frames be stepped through above the display of all the steps.
func stepped(frames []render.Doc, all render.Doc) render.Doc {
	if len(frames) < 2 {
		return all
	}
	return render.Doc{render.Steps{Frames: frames, All: all}}
}

// caption says where a frame stands, and by what it came there.
func caption(now, by render.Text) render.Para {
	if by == nil {
		return Para(now, muted("   at the start"))
	}
	return Para(now, muted("   by "), by)
}

// tape draws the input in boxes, with what has been read struck out and the next symbol marked.
func tape(w word.Word, read int) render.Doc {
	if len(w) == 0 {
		return nil
	}
	row := make([]render.Text, len(w))
	for i := range w {
		if row[i] = Word(w[i : i+1]); i < read {
			row[i] = marked(row[i], render.Gone)
		} else if i == read {
			row[i] = marked(row[i], render.Focus)
		}
	}
	return render.Doc{render.Table{Rows: [][]render.Text{row}, Boxed: true}}
}

func readSoFar(w word.Word, read int) render.Text {
	if read == 0 {
		return nil
	}
	return wordNear(w[:read], read)
}

// Unstepped keeps only the tables of a document's steppers, for when it is evidence and not the lesson.
func Unstepped(doc render.Doc) (plain render.Doc) {
	for _, block := range doc {
		if steps, ok := block.(render.Steps); ok {
			plain = append(plain, steps.All...)
		} else {
			plain = append(plain, block)
		}
	}
	return plain
}
