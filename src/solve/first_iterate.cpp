#include "solve/first_iterate.hpp"

namespace afc {

Vector first_iterate(Model &, const Step &, const Vector &, Vector guess) { return guess; }

} // namespace afc
