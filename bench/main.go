//go:build linux

// Bench compares the cost of this package with that of the bare ioctl, its Go
// peers and the C library. docs/performance.md explains the method.
package main

import (
	"flag"
	"fmt"
	"log"
	"math/rand/v2"
	"os"
	"runtime"
	"runtime/pprof"
	"slices"
	"strings"
	"time"

	"github.com/termios/termios"
)

// A contender does one job n times.
type contender struct {
	name string
	run  func(n int) error
}

// A job is measured for each contender. The others are compared with the first.
type job struct {
	name       string
	batch      int // the calls that a contender makes in one round
	contenders []contender
}

const quickBatch, slowBatch = 500, 25

func main() {
	rounds := flag.Int("rounds", 2000, "batches of each contender")
	profile := flag.String("cpuprofile", "", "write a CPU profile to this `file`")
	only := flag.String("job", "", "measure only the jobs whose name has this `text`")
	flag.Parse()
	if *rounds < 1 {
		log.Fatal("-rounds must be at least 1")
	}
	if *profile != "" {
		f, err := os.Create(*profile)
		check(err)
		check(pprof.StartCPUProfile(f))
		defer pprof.StopCPUProfile()
	}

	master, slave, err := termios.OpenPTY()
	check(err)
	defer runtime.KeepAlive(master)
	defer runtime.KeepAlive(slave)
	for _, j := range slices.Concat(ioctlJobs(slave), windowJobs(slave), portJobs()) {
		if strings.Contains(j.name, *only) {
			j.report(j.measure(*rounds))
		}
	}
}

// measure returns each contender's nanoseconds per call in each round. Within a
// round all run back to back in a new order, so that drift hits them alike.
func (j job) measure(rounds int) [][]float64 {
	order := rand.New(rand.NewPCG(1, 2))
	times := make([][]float64, len(j.contenders))
	for range rounds {
		for _, i := range order.Perm(len(j.contenders)) {
			began := time.Now()
			check(j.contenders[i].run(j.batch))
			times[i] = append(times[i], float64(time.Since(began))/float64(j.batch))
		}
	}
	return times
}

func (j job) report(times [][]float64) {
	fmt.Printf("\n%-28s %8s %8s  %s\n", j.name, "ns", "ratio", "middle half")
	for i, c := range j.contenders {
		ratios := make([]float64, len(times[i]))
		for round := range ratios {
			ratios[round] = times[i][round] / times[0][round]
		}
		fmt.Printf("  %-26s %8.1f %8.3f  %.3f-%.3f\n", c.name,
			quartile(times[i], 2), quartile(ratios, 2), quartile(ratios, 1), quartile(ratios, 3))
	}
}

func quartile(values []float64, q int) float64 {
	return slices.Sorted(slices.Values(values))[len(values)*q/4]
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
