// Package layout gives each node of a graph a point in the plane. Some edges are
// bold: they are what the figure is about, and form a forest of stars. There are
// two methods, and each component takes the first unless it measures badly
// (measure.go).
//
// # By stress
//
// Stress is the sum over pairs of nodes of ((drawn − d) / d)², where d is the
// length of the shortest path between them. It is minimised by stochastic gradient
// descent (Zheng, Pawar and Goodman, doi:10.1109/TVCG.2018.2859997). A small
// component has a term for every pair, and so takes quadratic time (descent.go). A
// large one keeps the terms of nearby pairs, and lets a fixed number of pivots
// stand for all distant nodes, so time and memory are linear (sparse.go).
//
// Unlike the paper, it draws paths and stars by rule (regular.go), and then trades
// some stress for legibility. It shortens bold edges that cross (gather.go), and
// moves nodes off edges (tidy.go) and away from each other (separate.go).
//
// # By stars
//
// Stress puts the nodes of a graph with hubs in one heap. So each star becomes a
// disc whose area follows its size (stars.go). A force-directed layout with Barnes–Hut
// repulsion places the k discs, in about k log k time a round (arrange.go,
// field.go). They are then pushed apart, and each is turned toward its neighbours,
// so no two bold edges cross. A group of nodes that is to be outlined gets a disc
// too, so that no other node lies among them.
//
// Last, the components are packed (pack.go). The random choices are seeded, so a
// graph always gets the same points on one processor architecture.
package layout
