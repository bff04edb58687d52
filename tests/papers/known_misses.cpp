// Each figure that we miss, with its cause.
#include "papers/verdict.hpp"

#include <cmath>

namespace papers {

const std::vector<KnownMiss> &known_misses() {
  static const std::vector<KnownMiss> misses{
      {{{"guide-4.3/*/grid1", "smear_exp", 0.5, 1.2}},
       "Grid 1 has no smeared boundary layer. What is left is the diffusivity of 1e-8 itself, "
       "about 1e-6 at a node, and depends on how it enters: given in K instead of S, it leaves "
       "less than 1e-7."},
      {{{"guide-4.5/RK-FCT-3", "E?", 1, HUGE_VAL}},
       "The step is 1.7 times `max_time_step`, which the outflow nodes set, and an instability "
       "grows from an outflow corner. With u = 0 on the whole boundary the figures are met. The "
       "default `cfl=substep` takes no such step."},
      {{{"guide-4.1[0-2]/*", "E*", 0.6, 1.35}, {"guide-4.13/Q1/*", "E*", 0.7, 1.35}},
       "The Guide's figures come from one random mesh, which we do not have. Over 100 meshes with "
       "h = 1/16, our E2 varies by a factor of up to 1.6 and Emax by 2.3. Our means lie on both "
       "sides of the published values."},
      {{{"guide-4.13/P1/*", "E*", 0.5, 2}},
       "The limiter acts only at the kink, and how much depends on the few triangles there. Over "
       "30 random meshes with h = 1/16, our E2 runs from 0.5 to 3 times the published value."},
  };
  return misses;
}

} // namespace papers
