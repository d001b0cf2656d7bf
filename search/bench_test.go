package search_test

import (
	"context"
	"testing"

	"github.com/scarp-eng/scarp/internal/kernel"
	"github.com/scarp-eng/scarp/model"
)

// benchmark times a model on one worker, per surface. It is for profiling; go run ./tools/bench
// gives the figures that count.
func benchmark(b *testing.B, file string, overrides ...model.Override) {
	m, err := model.Load("../"+file+".yaml", overrides...)
	if err != nil {
		b.Fatal(err)
	}
	for _, method := range []string{"bishop", "spencer", "morgenstern-price"} {
		for _, path := range kernel.Paths() {
			b.Run(method+"/"+path.String(), func(b *testing.B) {
				defer kernel.Use(kernel.Use(path))
				var tried int64
				for b.Loop() {
					r, err := model.Job{Model: m, Method: method}.Run(context.Background(), model.Options{Workers: 1, LowestOnly: true, Quick: true})
					if tried += r.Tried; err != nil {
						b.Fatal(err)
					}
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(tried), "ns/surface")
			})
		}
	}
}

func BenchmarkGrid(b *testing.B)    { benchmark(b, "bench/acads-grid") }
func BenchmarkLayered(b *testing.B) { benchmark(b, "bench/layered-grid") }
func BenchmarkAuto(b *testing.B)    { benchmark(b, "testdata/cases/li-lumb-reliability") }
