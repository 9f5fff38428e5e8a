#include "solver/newer_result.hpp"

#include <algorithm>
#include <filesystem>
#include <optional>
#include <set>
#include <utility>

#include "io/result/result_json.hpp"
#include "island/summary.hpp"
#include "model/employment.hpp"
#include "model/routes.hpp"
#include "model/solution.hpp"

namespace mtsp {
namespace {

std::string hidden_result_path(const std::filesystem::path& checkpoint) {
  return checkpoint.parent_path() / ("." + checkpoint.filename().string() + ".best.json");
}

bool is_later_in_run(const RunSummary& run, const RunSummary& saved) {
  return run.seed == saved.seed && run.algorithm == saved.algorithm && run.preset == saved.preset &&
         run.seconds >= saved.seconds;
}

std::optional<Result> read_newer(const std::string& path, const Job& job) {
  try {
    std::error_code absent;
    if (!can_be_read_back(path) || !std::filesystem::is_regular_file(path, absent)) {
      return std::nullopt;
    }
    Result result = result_on(read_result_file(path), job.instance);
    if (!is_later_in_run(result.run, job.state.result.run) ||
        find_route_fault(job.instance, result.routes)) {
      return std::nullopt;
    }
    measure_routes(job.instance, result.routes);
    note_violations(job.instance, result);
    return result;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

/// Whether the routes are those of the salesmen that the run has settled on.
bool suit_crew(const std::vector<Route>& routes, const Job& job) {
  const std::vector<int>& crew = job.state.employed;
  for (int salesman = 0; salesman < std::ssize(routes); ++salesman) {
    if (count_stops(job.instance.fleet, salesman, routes[salesman].nodes) > 0 &&
        !std::ranges::binary_search(crew, salesman)) {
      return false;
    }
  }
  return std::ssize(routes) == employing(job.instance.fleet, crew).salesmen;
}

}  // namespace

std::string spare_result_path(const std::vector<std::string>& outputs,
                              const std::string& checkpoint) {
  return checkpoint.empty() || outputs.empty() || std::ranges::any_of(outputs, can_be_read_back)
             ? ""
             : hidden_result_path(checkpoint);
}

void take_newer_result(std::vector<std::string> outputs, const std::string& checkpoint, Job& job) {
  outputs.push_back(hidden_result_path(checkpoint));
  RunState& state = job.state;
  for (const std::string& path : std::set(outputs.begin(), outputs.end())) {
    std::optional<Result> newer = read_newer(path, job);
    if (!newer ||
        !Score::of(job.instance, *newer).better_than(Score::of(job.instance, state.result))) {
      continue;
    }
    if (state.employed_settled && !suit_crew(newer->routes, job)) {
      state.employed_settled = false;
    }
    state.result.routes = std::move(newer->routes);
    state.result.violations = std::move(newer->violations);
    state.result.missing_links = newer->missing_links;
    state.result.unserved = std::move(newer->unserved);
  }
}

}  // namespace mtsp
