// Defect correction (Guide §4.2.2), with Anderson mixing.
#pragma once

#include "solve/corrected_system.hpp"

namespace afc {

// How residuals are measured. A step takes the largest row, in the units of u and relative to its
// spread. A steady solve takes the Euclidean norm, relative to `reference`.
struct Measure {
  bool by_rows;
  SolutionScale scale;
  double reference = 0;
};

// Iterates from x, and leaves the best iterate in it.
void correct_defect(Model &model, CorrectedSystem &equations, Vector &x, const Measure &measure);

} // namespace afc
