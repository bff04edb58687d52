#include "solve/fct_forms.hpp"

#include "graph/vector_algebra.hpp"

namespace afc {
namespace {

// (m_i - m_ii) / m_i: the share of a node's mass that slack bounds spend, Guide (4.126). A lumped
// matrix would leave them nothing, and gets the half that linear triangles have.
Vector slack_shares(Model &model) {
  const Graph &graph = model.graph;
  const Vector &lumped = model.data.lumped_mass("fct=slack_bounds");
  const Matrix &mass = model.data.matrix(AFC_MASS);
  constexpr double rounding = 1e-6;
  Vector shares(graph);
  graph.for_rows([&](std::int32_t row) {
    const double share = 1 - mass[graph.layout().diagonal(row)] / lumped[row];
    shares[row] = share > rounding && share < 1 - rounding ? share : 0.5;
  });
  return shares;
}

Vector slack_mobility(Model &model) {
  const Vector &mobility = model.data.mobility("fct=slack_bounds");
  Vector result = slack_shares(model);
  model.graph.for_rows([&](std::int32_t row) { result[row] = mobility[row] / result[row]; });
  return result;
}

// m_ii + (1 - theta) dt l_ii >= 0. Guide §4.4.2.3
void slack_rates(Model &model, Vector &rates) {
  const Vector shares = slack_shares(model);
  combine(rates, model.settings.time.implicitness() - 1, model.low_order.matrix().diagonal(), 0, {},
          model.data.mobility("fct=slack_bounds"));
  model.graph.for_rows([&](std::int32_t row) { rates[row] /= 1 - shares[row]; });
}

// The old fluxes d_ij (u_i - u_j), each stretched as far as the bounds allow. Zalesak's limiter on
// a huge multiple of them gives that, with R = Q / P. Guide remark 4.22
const Matrix &flux_caps(Model &model, const CorrectedSystem::TimeLevel &level) {
  Vector stretched(model.graph);
  scale(stretched, 0x1p64, *level.old);
  const RawFlux flux{nullptr, nullptr, model.low_order.artificial_diffusion().data(),
                     stretched.with_ghosts()};
  StoredFluxes &stored = model.stored_fluxes;
  return stored
      .entries(stored.store({nullptr, flux}, level.reference, level.dt,
                            model.settings.limiter.host_bounds))
      .limited;
}

} // namespace

SchemeId fct_kernels(Model &model, CorrectedSystem::TimeLevel &level) {
  if (uses_fct(model, FctVariant::semi_implicit)) {
    level.given = &flux_caps(model, level);
    return SchemeId::capped_fluxes;
  }
  if (uses_fct(model, FctVariant::slack_bounds)) {
    level.reference = Vector();
    level.mobility = slack_mobility(model);
  }
  return scheme_in_time(model);
}

bool fct_form_rates(Model &model, Vector &rates, double &greatest) {
  if (uses_fct(model, FctVariant::slack_bounds))
    slack_rates(model, rates);
  else if (uses_fct(model, FctVariant::taylor_galerkin))
    taylor_galerkin_rates(model, rates);
  else
    return false;
  greatest = std::max(range_of(rates).high, 0.0);
  return true;
}

} // namespace afc
