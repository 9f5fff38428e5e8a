// The hot kernels, each for a number of cities.

#include <benchmark/benchmark.h>

#include "engines/tuned/eax/edge_assembly.hpp"
#include "workload.hpp"

namespace mtsp::bench {
namespace {

void ruin_recreate_step(benchmark::State& state) {
  Workload work(static_cast<int>(state.range(0)));
  LinkedRoutes routes(work.problem);
  routes.load(work.solution);
  RuinRecreate moves(work.problem, routes);
  moves.find_long_legs();
  while (state.KeepRunning()) {
    moves.step(work.random.below(work.problem.cities()), work.objective,
               0.3 * work.problem.spacing() * work.random.exponential(), work.random);
  }
}

void lin_kernighan_kick(benchmark::State& state) {
  Workload work(static_cast<int>(state.range(0)));
  FlatRoutes routes;
  routes.load(work.problem, work.solution);
  routes.measure(work.problem);
  LinKernighan moves(work.problem, routes);
  while (state.KeepRunning()) {
    moves.kick(work.random.below(work.problem.cities()), 0, work.random, work.meter);
  }
}

void edge_assembly_crossing(benchmark::State& state) {
  Workload work(static_cast<int>(state.range(0)));
  const std::vector parents{work.solution, work.annealed()};
  EdgeAssembly crossover(work.problem);
  crossover.frequencies().recount(parents);
  while (state.KeepRunning()) {
    Solution child = parents[0];
    crossover.improve(child, parents[1], work.objective, 1, work.random, work.meter);
    state.PauseTiming();
    crossover.frequencies().recount(parents);
    state.ResumeTiming();
  }
}

BENCHMARK(ruin_recreate_step)->Arg(300)->Arg(3000)->Arg(30000);
BENCHMARK(lin_kernighan_kick)->Arg(300)->Arg(3000);
BENCHMARK(edge_assembly_crossing)->Arg(300)->Arg(3000);

}  // namespace
}  // namespace mtsp::bench
