// The callbacks that follow a solve.
#include "api/boundary.hpp"

using namespace afc;

int afc_set_log(afc_problem *problem, afc_log_callback callback, void *context) {
  return guarded(__func__, problem, [&](Model &model) {
    conclude(model);
    model.monitor.logger = {callback, context};
  });
}

int afc_set_progress(afc_problem *problem, afc_progress_callback callback, void *context) {
  return guarded(__func__, problem, [&](Model &model) {
    model.monitor.followed = model.graph.halo().any(callback != nullptr);
    model.monitor.progress = {callback, context};
  });
}
