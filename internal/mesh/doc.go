// Package mesh divides a cross-section into triangles.
//
// A [Drawing] collects straight lines, and joins them where they meet (drawing.go); [Outline] makes one of a
// section (outline.go). [New] triangulates it with every line as an edge (constrained.go). [Mesh.Refine] then adds
// points until the triangles are small enough and well shaped (refine.go).
//
// Each region may measure lengths and angles in its own way. The triangles are Delaunay's in that measure, and the
// angle that faces a line is not obtuse, so a flow through anisotropic soil has no negative conductances.
package mesh
