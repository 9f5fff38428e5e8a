// The cheapest place for a city beside its neighbours: one at a time, as the search finds it, and
// four at a time with AVX2 where the CPU has it. The second wins here, but not inside a whole step,
// which must first pick out the neighbours that are on a route.

#include <benchmark/benchmark.h>

#include <algorithm>
#include <cmath>

#include "workload.hpp"

#ifdef __x86_64__
#include <immintrin.h>
#endif

namespace mtsp::bench {
namespace {

struct Insertion {
  Workload work{3000};
  LinkedRoutes routes{work.problem};
  std::vector<PlanePoint> points;

  Insertion() {
    routes.load(work.solution);
    for (int node = 0; node < work.problem.nodes(); ++node) {
      const Point& point = work.instance.points[work.problem.instance_node(node)];
      points.push_back({point.x, point.y});
    }
  }
};

double cheapest_scalar(const Insertion& in, int city) {
  const PlaneDistance distance{in.points.data()};
  double least = INFINITY;
  for (const Neighbour& near : in.work.problem.neighbours(city)) {
    const LinkedRoutes::Link& host = in.routes[near.city];
    const double ahead = distance(host.previous, city) - in.routes[host.previous].leg;
    const double behind = distance(city, host.next) - host.leg;
    least = std::min(least, near.cost + std::min(ahead, behind));
  }
  return least;
}

template <class Cheapest>
void time_insertion(benchmark::State& state, Cheapest cheapest) {
  Insertion in;
  if (std::abs(cheapest(in, 0) - cheapest_scalar(in, 0)) > 1e-6) {
    state.SkipWithError("the kernels disagree");
  }
  while (state.KeepRunning()) {
    benchmark::DoNotOptimize(cheapest(in, in.work.random.below(in.work.problem.cities())));
  }
}

void insertion_scalar(benchmark::State& state) { time_insertion(state, cheapest_scalar); }
BENCHMARK(insertion_scalar);

#ifdef __x86_64__
__attribute__((target("avx2"))) double cheapest_avx2(const Insertion& in, int city) {
  const std::span<const Neighbour> near = in.work.problem.neighbours(city);

  const PlanePoint here = in.points[city];
  const __m256d zero = _mm256_setzero_pd();
  __m256d least = _mm256_set1_pd(INFINITY);
  for (std::size_t first = 0; first + 4 <= near.size(); first += 4) {
    __m256d x1 = zero, y1 = zero, leg1 = zero, x2 = zero, y2 = zero, leg2 = zero;
    __m256d cost = zero;
#pragma GCC unroll 4
    for (int lane = 0; lane < 4; ++lane) {
      const LinkedRoutes::Link& host = in.routes[near[first + lane].city];
      x1[lane] = in.points[host.previous].x;
      y1[lane] = in.points[host.previous].y;
      leg1[lane] = in.routes[host.previous].leg;
      x2[lane] = in.points[host.next].x;
      y2[lane] = in.points[host.next].y;
      leg2[lane] = host.leg;
      cost[lane] = near[first + lane].cost;
    }
    x1 -= here.x, y1 -= here.y, x2 -= here.x, y2 -= here.y;
    const __m256d added = cost + _mm256_min_pd(_mm256_sqrt_pd(x1 * x1 + y1 * y1) - leg1,
                                               _mm256_sqrt_pd(x2 * x2 + y2 * y2) - leg2);
    least = _mm256_min_pd(least, added);
  }
  return std::min({least[0], least[1], least[2], least[3]});
}

void insertion_avx2(benchmark::State& state) {
  if (__builtin_cpu_supports("avx2")) {
    time_insertion(state, cheapest_avx2);
  } else {
    state.SkipWithError("this CPU has no AVX2");
  }
}
BENCHMARK(insertion_avx2);
#endif

}  // namespace
}  // namespace mtsp::bench
