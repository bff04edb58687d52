#include "solve/defect_correction.hpp"

#include "solve/anderson.hpp"
#include "solve/preconditioner.hpp"

namespace afc {

void correct_defect(Iteration &iteration, int anderson_depth, Patience patience, double damping) {
  Model &model = iteration.model;
  Anderson mixing(anderson_depth, damping * model.settings.iteration.relaxation,
                  iteration.measure.scale.range.peak());
  Preconditioner preconditioner(model, iteration.equations);
  for (Progress progress(iteration, patience); !iteration.over() && progress.pays();) {
    const Iterate &now = iteration.current();
    iteration.accept(iteration.evaluate(mixing.advance(now.x, preconditioner.correction(now))));
    if (anderson_depth > 0 && !(now.residual <= 1e3 * iteration.least())) {
      iteration.return_to_best();
      mixing.forget();
    }
  }
}

} // namespace afc
