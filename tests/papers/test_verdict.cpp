// The pass rule of the published tables.
#include "papers/verdict.hpp"

#include "support/testing.hpp"

using namespace papers;

namespace {

bool passes(const Figure &figure, double value) {
  return judge("table/row", figure, value, {}).kind == Verdict::met;
}

void errors_may_exceed_by_three_per_cent(void **) {
  const Figure figure = error("E1", "1.00e-2");
  assert_true(passes(figure, 1.029e-2) && passes(figure, 0.851e-2));
  assert_false(passes(figure, 1.031e-2) || passes(figure, 0.849e-2) || passes(figure, NAN));
}

void rough_figures_may_exceed_by_ten(void **) {
  for (const Figure &figure :
       {error("E1", "0.010"), error("E1", "1.0e-2"), error("E1", "0.0100", Grid::random)}) {
    assert_true(passes(figure, 0.0109));
    assert_false(passes(figure, 0.0111));
  }
}

void a_cause_covers_only_its_rows_figures_and_ratios(void **) {
  const std::vector<KnownMiss> misses{{{{"table/*", "E1", 1.1, 1.2}}, "a cause"}};
  assert_int_equal(judge("table/row", error("E1", "2.00"), 2.3, misses).kind, Verdict::explained);
  assert_int_equal(judge("table/row", error("E1", "2.00"), 2.5, misses).kind, Verdict::missed);
  assert_int_equal(judge("table/row", error("E2", "2.00"), 2.3, misses).kind, Verdict::missed);
  assert_int_equal(judge("other/row", error("E1", "2.00"), 2.3, misses).kind, Verdict::missed);
}

} // namespace

int main() {
  const CMUnitTest tests[] = {
      cmocka_unit_test(errors_may_exceed_by_three_per_cent),
      cmocka_unit_test(rough_figures_may_exceed_by_ten),
      cmocka_unit_test(a_cause_covers_only_its_rows_figures_and_ratios),
  };
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
