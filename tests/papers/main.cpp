// Computes rows of the published tables, and prints them as Markdown. tests/papers/run documents
// the arguments; --results FOLDER says where to keep each row's result.
#include "papers/report.hpp"
#include "papers/results.hpp"
#include "papers/verdict.hpp"

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <stdexcept>

using namespace papers;

namespace {

struct Request {
  std::vector<std::string> filters;
  std::string folder;
  bool list = false, quick = false, resume = false;

  bool selects(const std::string &name, const Row &row) const {
    const auto is_in_name = [&](const std::string &f) {
      return matches("*/" + f + "/*", "/" + name + "/");
    };
    return (!quick || row.cost == Cost::quick) &&
           (filters.empty() || std::any_of(filters.begin(), filters.end(), is_in_name));
  }
};

Request parse(const std::vector<std::string> &arguments) {
  Request request;
  for (size_t a = 0; a < arguments.size(); ++a) {
    const std::string &argument = arguments[a];
    if (argument == "--list")
      request.list = true;
    else if (argument == "--quick")
      request.quick = true;
    else if (argument == "--resume")
      request.resume = true;
    else if (argument == "--results" && a + 1 < arguments.size())
      request.folder = arguments[++a];
    else if (argument.starts_with("-"))
      throw std::runtime_error("unknown option " + argument + "; see tests/papers/run --help");
    else
      request.filters.push_back(argument);
  }
  return request;
}

// A row that fails has no measurements, and so misses its figures.
Measurements result_of(const Request &request, const std::string &name, const Row &row) {
  if (request.resume)
    if (const auto kept = kept_result(request.folder, name, row.options))
      return *kept;
  std::fprintf(stderr, "%s: ", name.c_str());
  const auto start = std::chrono::steady_clock::now();
  Measurements measured;
  try {
    measured = row.measure(row.options);
  } catch (const std::runtime_error &failure) {
    std::fprintf(stderr, "%s\n", failure.what());
    return {};
  }
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  std::fprintf(stderr, "%.1f s\n", elapsed.count());
  if (!request.folder.empty())
    keep_result(request.folder, name, row.options, measured);
  return measured;
}

int run(const Request &request) {
  Tables tables;
  for (const auto add : {add_steady_convection, add_transient_fct, add_anisotropic_diffusion,
                         add_error_estimate, add_tvd_and_gp, add_burman, add_other_codes})
    add(tables);
  Report report;
  std::map<std::string, Measurements> results;
  for (const Table &table : tables)
    for (const Row &row : table.rows)
      if (const std::string name = table.name_of(row); request.selects(name, row)) {
        if (request.list)
          std::printf("%-48s %s\n", name.c_str(), row.options.c_str());
        results[name] = request.list ? Measurements{} : result_of(request, name, row);
      }
  if (results.empty())
    throw std::runtime_error("no row matches; --list shows their names");
  if (request.list)
    return 0;
  for (const Table &table : tables)
    report.add(table, results);
  std::fputs(report.markdown().c_str(), stdout);
  std::fflush(stdout);
  for (const std::string &miss : report.unexplained())
    std::fprintf(stderr, "MISS %s\n", miss.c_str());
  return report.unexplained().empty() ? 0 : 1;
}

} // namespace

int main(int argc, char **argv) {
  try {
    return run(parse({argv + 1, argv + argc}));
  } catch (const std::exception &failure) {
    std::fprintf(stderr, "%s\n", failure.what());
    return 2;
  }
}
