// Solves a case through the C interface, and takes the usual measurements.
#pragma once

#include "papers/table.hpp"
#include "support/problem.hpp"

namespace papers {

using namespace afc_test;

// 1 if a solve of the row did not converge. Every row must have 0.
inline constexpr const char *unconverged = "unconverged";
// How far the solution leaves the range of its initial and boundary data, relative to that range.
inline constexpr const char *overshoot = "overshoot";

// With the geometry, which only some schemes use.
Problem loaded(const Case &c, const std::string &options);

// E1, E2, Emax, min, max, iterations, and the two above.
Measurements measure(const Case &c, const Solution &solution);
Measurements measure_steady(const Case &c, const std::string &options);
Measurements measure_transient(const Case &c, const std::string &options, double dt);

} // namespace papers
