// Markdown tables of published value, our value and their ratio.
#pragma once

#include "papers/table.hpp"

#include <set>

namespace papers {

class Report {
public:
  // Adds those rows of the table that `results` has, by their full names.
  void add(const Table &table, const std::map<std::string, Measurements> &results);

  // The tables, and the causes of the misses in them.
  std::string markdown() const;
  std::string summary() const;
  const std::vector<std::string> &unexplained() const { return unexplained_; }

private:
  // Judges a figure, and returns its mark in the table.
  std::string mark(const std::string &row, const Figure &figure, double value);
  std::string line(const Table &table, const Row &row, const std::vector<Figure> &columns,
                   const Measurements &measured);

  std::string tables_;
  std::set<size_t> notes_;
  std::vector<std::string> unexplained_;
  int met_ = 0, explained_ = 0;
};

} // namespace papers
