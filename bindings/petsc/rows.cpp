#include "rows.hpp"

#include <algorithm>
#include <numeric>

namespace afc_petsc {
namespace {

void gather(PetscSF forest, const std::vector<double> &sent, std::vector<double> &received) {
  petsc(PetscSFGatherBegin(forest, MPI_DOUBLE, sent.data(), received.data()));
  petsc(PetscSFGatherEnd(forest, MPI_DOUBLE, sent.data(), received.data()));
}

template <class Number> void sort_uniquely(std::vector<Number> &numbers, std::ptrdiff_t from) {
  std::sort(numbers.begin() + from, numbers.end());
  numbers.erase(std::unique(numbers.begin() + from, numbers.end()), numbers.end());
}

} // namespace

// The first transposition finds the ji that the host's rows lack. The second, of the completed
// pattern, stays for the values.
Rows::Rows(MPI_Comm comm, std::vector<int64_t> ranges, const HostRows &host, int base)
    : comm(comm), base(base), owned(host.count()), total(ranges.back()),
      ranges_(std::move(ranges)) {
  int rank = 0;
  petsc(MPI_Comm_rank(comm, &rank));
  first = ranges_[rank];

  std::vector<Entry> crossing;
  together(comm, [&] {
    for (int32_t row = 0; row < owned; ++row)
      for (int32_t at = host.start[row]; at < host.start[row + 1]; ++at)
        if (!owns(host.column[at]))
          crossing.push_back({row, host.column[at]});
  });
  std::vector<Entry> arrived = send_to_columns(crossing);
  std::vector<PetscSFNode> homes;
  together(comm, [&] {
    numbers.resize(owned);
    std::iota(numbers.begin(), numbers.end(), first);
    for (const std::vector<Entry> *entries : {&crossing, &arrived})
      for (const Entry entry : *entries)
        numbers.push_back(entry.other);
    sort_uniquely(numbers, owned);
    for (size_t ghost = owned; ghost < numbers.size(); ++ghost)
      homes.push_back(home_of(numbers[ghost]));

    build_owned_rows(host, arrived);
    crossing.clear();
    for (int32_t row = 0; row < owned; ++row)
      for (int32_t at = start[row]; at < start[row + 1]; ++at)
        if (column[at] >= owned) {
          crossing.push_back({row, numbers[column[at]]});
          sent_places_.push_back(at);
        }
  });
  arrived = send_to_columns(crossing);
  together(comm, [&] { build_ghost_rows(arrived); });
  ghosts_ = forest(homes);
  petsc(MPI_Type_contiguous(2, MPI_DOUBLE, &pair_));
  petsc(MPI_Type_commit(&pair_));
}

Rows::~Rows() {
  ghosts_ = {};
  MPI_Type_free(&pair_);
}

int32_t Rows::local(int64_t number) const {
  if (owns(number))
    return static_cast<int32_t>(number - first);
  const auto ghost = std::lower_bound(numbers.begin() + owned, numbers.end(), number);
  return ghost != numbers.end() && *ghost == number ? static_cast<int32_t>(ghost - numbers.begin())
                                                    : nowhere;
}

PetscSFNode Rows::home_of(int64_t number) const {
  const auto range = std::upper_bound(ranges_.begin(), ranges_.end(), number) - 1;
  return {static_cast<PetscMPIInt>(range - ranges_.begin()),
          static_cast<PetscInt>(number - *range)};
}

// Its roots are the owned nodes. It needs no global numbers, so PetscInt may be narrower than they.
OwnedSf Rows::forest(const std::vector<PetscSFNode> &leaves) const {
  OwnedSf made;
  petsc(PetscSFCreate(comm, made.address()));
  petsc(PetscSFSetGraph(made, owned, static_cast<PetscInt>(leaves.size()), nullptr,
                        PETSC_COPY_VALUES, const_cast<PetscSFNode *>(leaves.data()),
                        PETSC_COPY_VALUES));
  petsc(PetscSFSetUp(made));
  return made;
}

// Returns the other ranks' entries in this rank's columns, column by column.
std::vector<Rows::Entry> Rows::send_to_columns(const std::vector<Entry> &entries) {
  std::vector<PetscSFNode> homes;
  together(comm, [&] {
    sent_.clear();
    for (const Entry entry : entries) {
      homes.push_back(home_of(entry.other));
      sent_.push_back(static_cast<double>(first + entry.owned));
    }
  });
  transpose_ = forest(homes);
  const PetscInt *degree = nullptr;
  petsc(PetscSFComputeDegreeBegin(transpose_, &degree));
  petsc(PetscSFComputeDegreeEnd(transpose_, &degree));
  std::vector<Entry> arrived;
  together(comm, [&] {
    for (int32_t node = 0; node < owned; ++node)
      arrived.insert(arrived.end(), degree[node], {node, 0});
    received_.resize(arrived.size());
  });
  gather(transpose_, sent_, received_);
  for (size_t k = 0; k < arrived.size(); ++k)
    arrived[k].other = static_cast<int64_t>(received_[k]);
  return arrived;
}

void Rows::build_owned_rows(const HostRows &host, const std::vector<Entry> &arrived) {
  const auto for_each_entry = [&](const auto &visit) {
    for (int32_t row = 0; row < owned; ++row) {
      visit(row, row);
      for (int32_t at = host.start[row]; at < host.start[row + 1]; ++at) {
        const int32_t other = local(host.column[at]);
        visit(row, other);
        if (other < owned)
          visit(other, row);
      }
    }
    for (const Entry entry : arrived)
      visit(entry.owned, local(entry.other));
  };
  std::vector<int64_t> ends(owned + 1);
  for_each_entry([&](int32_t row, int32_t) { ++ends[row + 1]; });
  std::partial_sum(ends.begin(), ends.end(), ends.begin());
  std::vector<int32_t> listed(ends.back());
  for_each_entry([&](int32_t row, int32_t other) { listed[ends[row]++] = other; });

  std::vector<int32_t> last_in(numbers.size(), nowhere);
  column.reserve(host.column.size() + arrived.size());
  start.assign(1, 0);
  for (int32_t row = 0; row < owned; ++row) {
    for (int64_t at = row == 0 ? 0 : ends[row - 1]; at < ends[row]; ++at)
      if (std::exchange(last_in[listed[at]], row) != row)
        column.push_back(listed[at]);
    std::sort(column.begin() + start.back(), column.end());
    if (column.size() > INT32_MAX / 2)
      fail(AFC_ERROR_TOO_LARGE, "A rank has more than 2^30 entries. Use more ranks.");
    start.push_back(static_cast<int32_t>(column.size()));
  }
}

void Rows::build_ghost_rows(const std::vector<Entry> &arrived) {
  start.resize(numbers.size() + 1, 0);
  for (const Entry entry : arrived)
    ++start[local(entry.other) + 1];
  std::partial_sum(start.begin() + owned, start.end(), start.begin() + owned);
  column.resize(start.back());
  std::vector<int32_t> next(start.begin() + owned, start.end());
  for (const Entry entry : arrived) {
    received_places_.push_back(next[local(entry.other) - owned]++);
    column[received_places_.back()] = entry.owned;
  }
}

std::vector<int32_t> Rows::places_of(const HostRows &host) const {
  std::vector<int32_t> places(host.column.size());
  std::vector<int32_t> place_of_node(numbers.size(), nowhere);
  for (int32_t row = 0; row < owned; ++row) {
    for (int32_t place = start[row]; place < start[row + 1]; ++place)
      place_of_node[column[place]] = place;
    for (int32_t at = host.start[row]; at < host.start[row + 1]; ++at) {
      const int32_t node = local(host.column[at]);
      places[at] =
          node != nowhere && place_of_node[node] >= start[row] ? place_of_node[node] : nowhere;
    }
  }
  return places;
}

void Rows::fill_ghost_rows(std::vector<double> &values) {
  for (size_t k = 0; k < sent_.size(); ++k)
    sent_[k] = values[sent_places_[k]];
  gather(transpose_, sent_, received_);
  for (size_t k = 0; k < received_.size(); ++k)
    values[received_places_[k]] = received_[k];
}

OwnedVec Rows::view(const double *values) const {
  static double nothing = 0; // PETSc takes a null array for one that is yet to come
  OwnedVec vector;
  petsc(VecCreateMPIWithArray(comm, 1, owned, static_cast<PetscInt>(total),
                              owned > 0 ? values : &nothing, vector.address()));
  return vector;
}

OwnedMat Rows::create_matrix() const {
  std::vector<PetscInt> own;
  std::vector<PetscInt> others;
  std::vector<double> zeros;
  together(comm, [&] {
    if (total > PETSC_MAX_INT)
      fail(AFC_ERROR_TOO_LARGE, "A Mat of this size needs a PETSc with 64-bit indices.");
    for (int32_t row = 0; row < owned; ++row) {
      const auto begin = column.begin() + start[row];
      const auto end = column.begin() + start[row + 1];
      own.push_back(static_cast<PetscInt>(std::lower_bound(begin, end, owned) - begin));
      others.push_back(static_cast<PetscInt>(end - begin) - own.back());
    }
    zeros.resize(owned_entries());
  });
  OwnedMat matrix;
  petsc(MatCreateAIJ(comm, owned, owned, static_cast<PetscInt>(total), static_cast<PetscInt>(total),
                     0, own.data(), 0, others.data(), matrix.address()));
  store(zeros.data(), matrix);
  return matrix;
}

void Rows::store(const double *values, Mat matrix) const {
  together(comm, [&] {
    std::vector<PetscInt> columns;
    for (int32_t row = 0; row < owned; ++row) {
      columns.clear();
      for (int32_t at = start[row]; at < start[row + 1]; ++at)
        columns.push_back(static_cast<PetscInt>(numbers[column[at]]));
      const auto number = static_cast<PetscInt>(first + row);
      petsc(MatSetValues(matrix, 1, &number, static_cast<PetscInt>(columns.size()), columns.data(),
                         values + start[row], INSERT_VALUES));
    }
  });
  petsc(MatAssemblyBegin(matrix, MAT_FINAL_ASSEMBLY));
  petsc(MatAssemblyEnd(matrix, MAT_FINAL_ASSEMBLY));
}

int Rows::exchange(void *rows, int width, double *values) {
  const Rows &self = *static_cast<const Rows *>(rows);
  MPI_Datatype unit = width == 1 ? MPI_DOUBLE : self.pair_;
  double *const ghosts = values + std::ptrdiff_t{width} * self.owned;
  const int code = PetscSFBcastBegin(self.ghosts_, unit, values, ghosts, MPI_REPLACE);
  return code != 0 ? code : PetscSFBcastEnd(self.ghosts_, unit, values, ghosts, MPI_REPLACE);
}

int Rows::reduce(void *rows, int operation, int count, double *values) {
  return MPI_Allreduce(MPI_IN_PLACE, values, count, MPI_DOUBLE,
                       operation == AFC_SUM ? MPI_SUM : MPI_MAX, static_cast<Rows *>(rows)->comm);
}

} // namespace afc_petsc
