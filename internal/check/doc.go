// Package check holds the plain searches with which the Verify functions test a
// certificate. No solver may use them, so that a fault cannot hide in both.
package check
