// Bare is the program that the others are measured against.
package main

import "fmt"

func main() { fmt.Println(error(nil)) }
