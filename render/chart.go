package render

// A Chart plots series against one parameter.
type Chart struct {
	XLabel     string
	Series     []Series
	LogX, LogY bool // the coordinate is then a common logarithm, so that it can pass the range of a float64
	Alt        string
	Fallback   Doc // shown instead in plain text
}

// A Series is a named line through some points, in rising order of X.
type Series struct {
	Name   string
	Points []Point
}

// A Point has finite coordinates.
type Point struct{ X, Y float64 }

func (Chart) block() {}
