// Galerkin matrices and load vectors for P1 and Q1 elements.
#pragma once

#include "support/mesh.hpp"
#include "support/sparse.hpp"

namespace afc_test {

// Couples the nodes that share a cell.
Pattern pattern_of(const Mesh &mesh);

// m_ij = (phi_i, weight phi_j)
Vector assemble_mass(const Mesh &mesh, const Pattern &pattern,
                     const ScalarField &weight = constant(1.0));

// c_ij = (phi_i, d phi_j / d x_direction)
Vector assemble_gradient(const Mesh &mesh, const Pattern &pattern, int direction);

// s_ij = -(grad phi_i, tensor grad phi_j): the negative of the stiffness matrix, as S is.
Vector assemble_diffusion(const Mesh &mesh, const Pattern &pattern, const TensorField &tensor);

// k_ij = -v_j . c_ij, for -div(v u) in the group formulation
Vector assemble_group_transport(const Mesh &mesh, const Pattern &pattern,
                                const VectorField &velocity);

// k_ij = -(phi_i, v . grad phi_j) by quadrature. Its row sums are zero for any velocity. Its
// negative transpose is the form with no flux through the boundary, whose column sums are zero.
Vector assemble_transport(const Mesh &mesh, const Pattern &pattern, const VectorField &velocity);

// b_i = (phi_i, source)
Vector assemble_load(const Mesh &mesh, const ScalarField &source);

} // namespace afc_test
