// Package text holds the one rule that names a node, and writes counts and
// users' text for people to read.
package text
