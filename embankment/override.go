package embankment

import (
	"strconv"

	"github.com/scarp-eng/scarp/internal/yamltree"
	"github.com/scarp-eng/scarp/model"
)

// set returns the override that puts a value of the model's own types at a path.
func set[T any](path string, value T) model.Override {
	// Twelve digits hide the rounding of sums such as 3.5 + 17 x 0.05.
	encoder := yamltree.Encoder{Number: func(v float64) string { return strconv.FormatFloat(v+0, 'g', 12, 64) }}
	return model.Override{Path: path, Value: yamltree.Flow(yamltree.Encode(encoder, value))}
}

// unset removes a key whether or not the model has it.
func unset(path string) []model.Override {
	return []model.Override{{Path: path, Value: "0"}, {Path: path, Value: "null"}}
}
