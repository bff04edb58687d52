#include "solve/model.hpp"

#include "graph/vector_algebra.hpp"

namespace afc {

SchemeId scheme_in_time(const Model &model) {
  return model.settings.scheme == SchemeId::automatic ? SchemeId::fct : model.settings.scheme;
}

SchemeId scheme_in_space(const Model &model, const char *call) {
  const SchemeId scheme = model.settings.scheme;
  if (scheme == SchemeId::automatic)
    return SchemeId::gp;
  if (scheme_of(scheme).form == TimeForm::fct)
    fail(AFC_ERROR_UNSUPPORTED, option_of(scheme), " needs a time step, which ", call,
         " has not. Choose scheme=auto, led or tvd here; FCT serves afc_step, afc_correct, "
         "afc_get_system_rhs and afc_get_step_fluxes.");
  return scheme;
}

bool steps_within_host_bounds(const Model &model) {
  return scheme_in_time(model) == SchemeId::fct &&
         model.settings.limiter.host_bounds == HostBounds::replace &&
         !(model.data.lower.empty() && model.data.upper.empty());
}

void require_finite_result(const Graph &graph, bool finite_on_this_rank) {
  graph.halo().together([&] {
    if (!finite_on_this_rank)
      fail(AFC_ERROR_DIVERGED,
           "The result overflows. Check the sign of K (scale = -1 for A = -K) and, with "
           "cfl=ignore or scheme=galerkin, the size of the step.");
  });
}

void require_finite_result(const Vector &result) {
  require_finite_result(result.graph(), range_of(result).sum == 0);
}

} // namespace afc
