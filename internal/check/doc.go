// Package check holds the plain searches with which the Verify functions test a
// certificate, and their one check of a total and its precision. No solver may use
// them, so that a fault cannot hide in both. Only the rounding of weights, with its
// rule of precision, is shared: it is in internal/weight.
package check
