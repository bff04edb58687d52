// A rank's rows as afc_create_distributed takes them, and the star forests that link them to the
// other ranks'. Nothing here has the size of the whole problem.
#pragma once

#include "errors.hpp"

#include <vector>

namespace afc_petsc {

constexpr int32_t nowhere = -1;

// A rank's rows as the host has them: zero-based, with global columns.
struct HostRows {
  std::vector<int32_t> start{0};
  std::vector<int64_t> column;

  [[nodiscard]] int32_t count() const { return static_cast<int32_t>(start.size()) - 1; }
};

class Rows {
public:
  // Rank r owns the rows from ranges[r] up to ranges[r + 1]. All of this is collective.
  Rows(MPI_Comm comm, std::vector<int64_t> ranges, const HostRows &host, int base);
  ~Rows();
  Rows(const Rows &) = delete;
  Rows &operator=(const Rows &) = delete;

  MPI_Comm comm;
  int base; // of the numbers in messages
  int32_t owned;
  int64_t first = 0, total;

  // The completed pattern, with sorted local columns: the owned rows, then those of the ghosts.
  std::vector<int32_t> start, column;
  std::vector<int64_t> numbers; // of the owned nodes and the ghosts, each part sorted

  [[nodiscard]] int32_t owned_entries() const { return start[owned]; }
  // Of each of the host's entries, or nowhere.
  [[nodiscard]] std::vector<int32_t> places_of(const HostRows &host) const;
  // Fills the ghost rows of a matrix from their owners.
  void fill_ghost_rows(std::vector<double> &values);
  // A Vec that uses the array of the owned rows.
  [[nodiscard]] OwnedVec view(const double *values) const;
  [[nodiscard]] OwnedMat create_matrix() const;
  // Sets a matrix of create_matrix to the owned rows of `values`.
  void store(const double *values, Mat matrix) const;

  static int exchange(void *rows, int width, double *values);
  static int reduce(void *rows, int operation, int count, double *values);

private:
  struct Entry {
    int32_t owned; // the local number of the end that this rank owns
    int64_t other;
  };

  [[nodiscard]] bool owns(int64_t number) const {
    return number >= first && number < first + owned;
  }
  [[nodiscard]] int32_t local(int64_t number) const;
  [[nodiscard]] OwnedSf forest(const std::vector<PetscSFNode> &leaves) const;
  [[nodiscard]] PetscSFNode home_of(int64_t number) const;
  std::vector<Entry> send_to_columns(const std::vector<Entry> &entries);
  void build_owned_rows(const HostRows &host, const std::vector<Entry> &arrived);
  void build_ghost_rows(const std::vector<Entry> &arrived);

  std::vector<int64_t> ranges_;
  OwnedSf ghosts_;    // from the owned nodes to their ghosts
  OwnedSf transpose_; // from the entries in other ranks' columns to those columns
  std::vector<int32_t> sent_places_, received_places_;
  std::vector<double> sent_, received_;
  MPI_Datatype pair_ = MPI_DATATYPE_NULL;
};

} // namespace afc_petsc
