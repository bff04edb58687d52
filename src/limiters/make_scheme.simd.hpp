// Turns the text of a limiter into kernels. The text is a struct derived from SchemeText, with
//   flux(edge)      the limited flux into i, which must be exactly minus that into j,
// and where it needs them
//   nodal(node)     a pass that keeps pairs such as R+- for flux to read,
//   q(edge)         the most that limited fluxes add to the weight of u_j - u_i, Guide (4.31).
// The Jacobian comes from the same text.
#pragma once

#include "limiters/notation.simd.hpp"
#include "limiters/schemes.hpp"

namespace afc::AFC_ISA {

struct SchemeText {
  static constexpr Needs needs{};
  static constexpr TimeForm form = TimeForm::semi_discrete;
  static constexpr int pairs = 0;

  // The flux that the correction factors refer to.
  template <class T> static T raw(const Edge<T> &e) { return e.galerkin_flux(); }
};

namespace passes {

template <class T, class Body>
Totals for_nodes(const Slices &slices, const LimiterData &data, Range range, Body body) {
  return for_rows(slices, range, [data, body](const Rows &rows) { body(Node<T>(data, rows)); });
}

template <class T> bool skips(const Node<T> &i, const std::uint8_t *slices) {
  return is_dual<T> && slices != nullptr && slices[i.rows.slice] == 0;
}

template <class Text, class T>
Totals nodal(const Slices &slices, const LimiterData &data, Range range) {
  return for_nodes<T>(slices, data, range, [](const Node<T> &i) {
    if (!skips(i, i.data.nodal_slices))
      Text::nodal(i);
  });
}

template <class Text, class T>
Totals sum(const Slices &slices, const LimiterData &data, Range range) {
  return for_nodes<T>(slices, data, range, [](const Node<T> &i) {
    if (skips(i, i.data.sum_slices))
      return i.rows.set(i.data.out, i.rows.or_zero(i.data.base));
    T total = 0.0;
    for (const Edge<T> e : i.edges())
      total += Text::flux(e);
    Vec weight = i.data.weight;
    if (i.data.factor != nullptr)
      weight = weight * i.rows[i.data.factor];
    Vec result = i.rows.or_zero(i.data.base);
    if constexpr (is_dual<T>)
      result += weight * total.tangent;
    else
      result += weight * total;
    i.rows.set(i.data.out, result);
    i.rows.add_to_sum(0.0 * result);
  });
}

template <class Text> Totals entries(const Slices &slices, const LimiterData &data, Range range) {
  return for_nodes<Vec>(slices, data, range, [](const Node<Vec> &i) {
    for (const Edge<Vec> e : i.edges()) {
      e.link.set_entry(i.data.raw, Text::raw(e));
      e.link.set_entry(i.data.limited, Text::flux(e));
    }
  });
}

// Guide (4.119), with the weights that the limited fluxes may add. A text with another condition
// gives its own inverse_step(node).
template <class Text> Vec inverse_step(const Node<Vec> &i) {
  if constexpr (requires { Text::inverse_step(i); }) {
    return Text::inverse_step(i);
  } else {
    Vec outflow = -i.l_ii();
    if constexpr (requires(const Edge<Vec> &e) { Text::q(e); })
      for (const Edge<Vec> e : i.edges())
        outflow += Text::q(e);
    return (1 - i.data.theta) * outflow / i.m();
  }
}

template <class Text>
Totals step_limit(const Slices &slices, const LimiterData &data, Range range) {
  return for_nodes<Vec>(slices, data, range, [](const Node<Vec> &i) {
    const Vec inverse = select(i.fixed(), 0.0, inverse_step<Text>(i));
    i.rows.set(i.data.out, inverse);
    i.rows.tally.bound_above(inverse);
  });
}

template <class Text, class T> consteval LimiterPasses all() {
  LimiterPasses result{nullptr, sum<Text, T>};
  if constexpr (requires(const Node<T> &i) { Text::nodal(i); })
    result.nodal = nodal<Text, T>;
  return result;
}

} // namespace passes

template <class Text> consteval Scheme make_scheme() {
  static_assert(Text::pairs <= max_pairs);
  return {Text::needs,
          Text::form,
          Text::pairs,
          passes::all<Text, Vec>(),
          passes::all<Text, Dual>(),
          passes::entries<Text>,
          passes::step_limit<Text>};
}

} // namespace afc::AFC_ISA
