#include "papers/report.hpp"

#include "papers/measure.hpp"
#include "papers/verdict.hpp"

#include <algorithm>
#include <cmath>
#include <cstdio>

namespace papers {
namespace {

std::string printed(const char *format, int digits, double value) {
  std::array<char, 400> buffer{};
  std::snprintf(buffer.data(), buffer.size(), format, digits, value);
  std::string text = buffer.data();
  if (const size_t padded = text.find("e-0"); padded != std::string::npos)
    text.erase(padded + 2, 1);
  return text;
}

// In the notation of the published value, with as many digits and at least three.
std::string printed_like(const std::string &published, double value) {
  if (published.empty())
    return value == 0 ? "0" : printed("%.*e", 0, value);
  const size_t exponent = published.find('e');
  const auto decimals =
      static_cast<int>(std::min(exponent, published.size()) - published.find('.') - 1);
  if (exponent != std::string::npos)
    return printed("%.*e", std::max(decimals, 2), value);
  const double size = std::abs(std::stod(published));
  const int for_three_digits = size > 0 ? 2 - static_cast<int>(std::floor(std::log10(size))) : 2;
  return printed("%.*f", std::max(decimals, for_three_digits), value);
}

const Figure *find_figure(const std::vector<Figure> &figures, const std::string &name) {
  for (const Figure &figure : figures)
    if (figure.name == name)
      return &figure;
  return nullptr;
}

// Every figure that a row of the table has, those with a published value first.
std::vector<Figure> columns_of(const Table &table) {
  std::vector<Figure> columns;
  for (const bool published : {true, false})
    for (const Row &row : table.rows)
      for (const Figure &figure : row.figures)
        if (figure.published.empty() != published && find_figure(columns, figure.name) == nullptr)
          columns.push_back(figure);
  return columns;
}

std::string heading(const Table &table, const std::vector<Figure> &columns) {
  std::string names = "| Row |";
  for (const Figure &column : columns)
    names += " " + column.name + (column.published.empty() ? " |" : " | ours | ratio |");
  std::string rule = "| --- |";
  for (auto cells = std::count(names.begin(), names.end(), '|'); cells > 2; --cells)
    rule += " --: |";
  return "### " + table.name + "\n\n" + table.caption + "\n\n" + names + "\n" + rule + "\n";
}

double value_of(const Measurements &measured, const std::string &name) {
  return measured.contains(name) ? measured.at(name) : NAN;
}

} // namespace

std::string Report::mark(const std::string &row, const Figure &figure, double value) {
  const Verdict verdict = judge(row, figure, value, known_misses());
  if (verdict.kind == Verdict::met) {
    met_ += figure.published.empty() ? 0 : 1;
    return "";
  }
  if (verdict.kind == Verdict::missed) {
    unexplained_.push_back(row + ": " + figure.name + " is " + printed("%.*g", 10, value) +
                           ", outside " + printed("[%.*g, ", 10, figure.low) +
                           printed("%.*g]", 10, figure.high));
    return " **MISS**";
  }
  explained_ += figure.published.empty() ? 0 : 1;
  notes_.insert(verdict.note);
  return " [" + std::to_string(verdict.note) + "]";
}

std::string Report::line(const Table &table, const Row &row, const std::vector<Figure> &columns,
                         const Measurements &measured) {
  const std::string name = table.name_of(row);
  const std::string stalled = mark(name, at_most(unconverged, 0), value_of(measured, unconverged));
  std::string text = "| " + row.name + (stalled.empty() ? "" : ", not converged" + stalled) + " |";
  for (const Figure &column : columns) {
    const Figure *figure = find_figure(row.figures, column.name);
    if (figure == nullptr) {
      text += column.published.empty() ? " |" : " | | |";
      continue;
    }
    const double value = value_of(measured, figure->name);
    if (figure->published.empty()) {
      text += " " + printed_like("", value);
    } else {
      const double published = std::stod(figure->published);
      const double ratio = value / published;
      text += " " + figure->published + " | " + printed_like(figure->published, value) + " |" +
              (published == 0 ? "" : printed(ratio < 100 ? " %.*f" : " %.*g", 3, ratio));
    }
    text += mark(name, *figure, value) + " |";
  }
  return text + "\n";
}

void Report::add(const Table &table, const std::map<std::string, Measurements> &results) {
  const std::vector<Figure> columns = columns_of(table);
  std::string lines;
  for (const Row &row : table.rows)
    if (const auto result = results.find(table.name_of(row)); result != results.end())
      lines += line(table, row, columns, result->second);
  if (!lines.empty())
    tables_ += heading(table, columns) + lines + "\n";
}

std::string Report::markdown() const {
  std::string text = summary() + "\n\n";
  for (const size_t note : notes_)
    text += "- **[" + std::to_string(note) + "]** " + known_misses()[note - 1].cause + "\n";
  return text + (notes_.empty() ? "" : "\n") + tables_;
}

std::string Report::summary() const {
  return std::to_string(met_) + " published figures are met, " + std::to_string(explained_) +
         " differ for a cause listed here, and " + std::to_string(unexplained_.size()) +
         " checks fail without one.";
}

} // namespace papers
