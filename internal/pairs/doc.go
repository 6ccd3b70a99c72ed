// Package pairs searches all the pairs of some points without listing them.
package pairs
