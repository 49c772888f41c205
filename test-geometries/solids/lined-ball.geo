// An eighth of a ball of radius 2 with a core of radius 1. To mesh it: gmsh -3 lined-ball.geo
SetFactory("OpenCASCADE");
Sphere(1) = {0, 0, 0, 1, 0, Pi / 2, Pi / 2};
Sphere(2) = {0, 0, 0, 2, 0, Pi / 2, Pi / 2};
BooleanFragments{Volume{1, 2}; Delete;}{}
Physical Volume("core") = {1};
Physical Volume("shell") = {2};
Physical Surface("outside") = {1};
Mesh.MeshSizeMin = 0.6;
Mesh.MeshSizeMax = 0.6;
Mesh.ElementOrder = 2;
