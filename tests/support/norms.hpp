// The Guide's lumped norms (4.109), (4.139) and (4.140). A NaN in the input gives NaN.
#pragma once

#include "support/types.hpp"

namespace afc_test {

double minimum(const Vector &u);
double maximum(const Vector &u);
double max_difference(const Vector &u, const Vector &v);

// The sum of m_i u_i
double total_mass(const Vector &lumped_mass, const Vector &u);
double error_l1(const Vector &lumped_mass, const Vector &u, const Vector &exact);
double error_l2(const Vector &lumped_mass, const Vector &u, const Vector &exact);

} // namespace afc_test
