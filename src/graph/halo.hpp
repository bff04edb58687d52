// What a distributed problem needs from the other ranks. For a serial one, nothing happens here.
#pragma once

#include "graph/layout.hpp"

#include <new>

namespace afc {

struct HaloCallbacks {
  afc_exchange_callback exchange = nullptr;
  afc_reduce_callback reduce = nullptr;
  void *context = nullptr;
};

class Halo {
public:
  Halo() = default;
  Halo(HaloCallbacks callbacks, std::vector<std::int64_t> global_numbers)
      : callbacks_(callbacks), global_numbers_(std::move(global_numbers)) {}

  [[nodiscard]] bool active() const { return callbacks_.exchange != nullptr; }

  // Finds the rows that other ranks read.
  void attach(const Layout &layout, std::int32_t owned);

  // The zero-based number of a node among those of all ranks.
  [[nodiscard]] std::int64_t global_number(std::int32_t node) const {
    return active() ? global_numbers_[node] : node;
  }

  // Refreshes the ghost rows of an array with `width` values (1 or 2) for each row.
  void exchange(const Layout &layout, double *values, int width) const;

  void reduce(int operation, int count, double *values) const;
  [[nodiscard]] Totals reduce(Totals totals) const;

  // Runs work that may fail on some ranks, and then fails on all of them with one status.
  template <class Work> void together(const Work &work) const {
    if (!active())
      return work();
    try {
      work();
    } catch (const Error &error) {
      agree(error.status(), error.what());
    } catch (const std::bad_alloc &) {
      agree(AFC_ERROR_MEMORY, "Out of memory.");
    }
    agree(AFC_OK, "");
  }

private:
  void agree(int status, const char *message) const;

  HaloCallbacks callbacks_;
  std::vector<std::int64_t> global_numbers_;
  std::int32_t owned_ = 0;
  std::vector<std::int32_t> shared_nodes_;
  mutable std::vector<double> in_host_order_;
};

} // namespace afc
