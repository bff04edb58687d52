// The unit square (gmsh -2) or cube (gmsh -3), with cells of size h.
SetFactory("OpenCASCADE");
If (dim == 2)
  Rectangle(1) = {0, 0, 0, 1, 1};
Else
  Box(1) = {0, 0, 0, 1, 1, 1};
EndIf
Mesh.MeshSizeMin = h;
Mesh.MeshSizeMax = h;
// Delaunay: the default frontal method would make a nearly regular lattice.
Mesh.Algorithm = 5;
Mesh.MshFileVersion = 2.2;
