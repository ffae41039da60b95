// Package notebooks carries this folder inside the program, for users who have no clone.
package notebooks

import "embed"

// Files are read-only data of the executable, so they cost nothing until they are read.
// The patterns leave out checkpoints, and the students' work that nbgrader keeps in course/.
//
//go:embed tour.ipynb lectures explore course/source course/nbgrader_config.py course/.gitignore pdf.tex.j2
var Files embed.FS
