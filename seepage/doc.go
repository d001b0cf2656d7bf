// Package seepage computes steady and transient flow through a section, and gives its pore pressures to the slip search.
//
// It solves Richards' equation on linear triangles, taken as control volumes about their corners. A soil with no
// curve of suction has a sharp free surface, by Alt's (1980) scheme. docs/seepage.md describes the keys, and
// docs/theory.md the equations.
//
// The files follow the work: boundary_ places the conditions on the outline; sizing and grid make the mesh; soil and
// equations state the flow; newton, steady and transient solve it; state_ derives the results, with contour for the flow net.
package seepage
