#include "island/summary.hpp"

#include <fmt/format.h>

#include "model/missing_links.hpp"
#include "model/unserved.hpp"
#include "model/violations.hpp"
#include "mtsp/model/version.hpp"
#include "settings/settings.hpp"

namespace mtsp {

void describe_run(RunState& state, int ranks, int threads) {
  Settings in_force = state.settings;
  in_force.limits = effective_limits(in_force);
  in_force.threads = threads;
  RunSummary& run = state.result.run;
  run.algorithm = in_force.algorithm;
  run.preset = in_force.preset;
  run.seed = in_force.seed;
  run.ranks = ranks;
  run.threads = threads;
  run.version = version();
  run.settings = describe(in_force);
}

void note_violations(const Instance& instance, Result& result, bool may_lack_links) {
  result.violations = find_violations(instance, result.routes);
  result.unserved = find_unserved(instance, result.routes);
  result.missing_links = may_lack_links ? count_missing_links(instance, result.routes) : 0;
  if (const int links = result.missing_links; links > 0) {
    result.violations.push_back(
        fmt::format("the routes use {} missing link{}", links, links == 1 ? "" : "s"));
  }
}

}  // namespace mtsp
