package testsection

import (
	"flag"
	"log"
	"os"
	"strconv"
)

// RunSeeded is the body of a TestMain. It runs each property on so many cases, the same ones every time.
// The flag -rapid.seed=0 tries new cases.
func RunSeeded(tests interface{ Run() int }, checks int) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": strconv.Itoa(checks), "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			log.Fatal(err)
		}
	}
	os.Exit(tests.Run())
}
