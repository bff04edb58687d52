#pragma once

#include "graph/graph.hpp"

namespace afc {

// Refers to a function map(in, out) of separate vectors. It allocates nothing, and so cannot fail
// on some ranks only.
class LinearMap {
public:
  template <class Map>
  LinearMap(const Map &map) // NOLINT(google-explicit-constructor)
      : map_(&map), call_([](const void *stored, const Vector &in, Vector &out) {
          (*static_cast<const Map *>(stored))(in, out);
        }) {}

  void operator()(const Vector &in, Vector &out) const { call_(map_, in, out); }

private:
  const void *map_;
  void (*call_)(const void *map, const Vector &in, Vector &out);
};

} // namespace afc
