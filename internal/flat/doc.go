// Package flat sorts, ranks and lists integers in flat arrays. It knows no graph.
package flat
