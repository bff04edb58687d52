#include "papers/results.hpp"

#include <algorithm>
#include <fstream>
#include <stdexcept>

namespace papers {
namespace {

std::string path_of(const std::string &folder, std::string row) {
  std::replace(row.begin(), row.end(), '/', '_');
  return folder + "/" + row + ".txt";
}

} // namespace

void keep_result(const std::string &folder, const std::string &row, const std::string &options,
                 const Measurements &measurements) {
  std::ofstream file(path_of(folder, row));
  file.precision(17);
  file << options << '\n';
  for (const auto &[name, value] : measurements)
    file << name << '\t' << value << '\n';
  if (!file.flush())
    throw std::runtime_error("cannot write " + path_of(folder, row));
}

std::optional<Measurements> kept_result(const std::string &folder, const std::string &row,
                                        const std::string &options) {
  std::ifstream file(path_of(folder, row));
  if (std::string kept; !std::getline(file, kept) || kept != options)
    return std::nullopt;
  Measurements measurements;
  for (std::string name, value; std::getline(file, name, '\t') && std::getline(file, value);)
    measurements[name] = std::strtod(value.c_str(), nullptr);
  return measurements;
}

} // namespace papers
