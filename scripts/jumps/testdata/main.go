// Command testdata takes every kind of way through a function: nested loops, a goto into a cycle, and resuming in
// the middle of loops after a goroutine switch, a stack that grew, a collection and a recovered panic.
package main

import "runtime"

var kept [][]int

func tangle(n int) (sum int) {
	if n%2 == 1 {
		goto odd
	}
even:
	sum, n = 3*sum+n, n-1
odd:
	sum, n = (sum+7)%1009, n-1
	if n > 0 {
		goto even
	}
	return sum
}

func deep(n int) (sum int) {
	for i := 0; i < 3 && n > 0; i++ {
		if sum += i; i == 1 {
			sum += deep(n - 1)
		}
	}
	return sum
}

func recovered(values []int, n int) (sum int) {
	for range 2 {
		defer func() {
			if recover() != nil {
				sum = -sum
			}
			sum *= 10
		}()
	}
	for i := range n {
		sum += values[i]
	}
	return sum
}

func main() {
	numbers := make(chan int)
	go func() {
	rows:
		for i := range 30 {
			for j := range 30 {
				switch {
				case j > i:
					continue rows
				case (i+j)%3 == 0:
					numbers <- tangle(i + j)
				case j == 20:
					kept = append(kept, make([]int, 1000))
					runtime.GC()
				}
			}
		}
		close(numbers)
	}()
	hash := 0
	for n := range numbers {
		hash = (31*hash + n) % 1_000_003
	}
	println(hash, len(kept), deep(1000), recovered([]int{1, 2, 3}, 3), recovered([]int{1, 2, 3}, 4))
}
