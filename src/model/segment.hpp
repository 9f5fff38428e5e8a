#pragma once

#include <algorithm>
#include <cmath>

#include "mtsp/model/instance.hpp"

/// Summaries of a stretch of a route, in its direction. Joining two is associative and takes
/// constant time, after Vidal, Crainic, Gendreau and Prins.
namespace mtsp {

/// Whether a time is past a limit by more than sums of decimal fractions can be off.
inline bool is_after(double time, double limit) { return time > limit * (1 + 1e-12) + 1e-10; }

/// A stretch that is begun at time t, no later than `latest`, ends at max(t + busy, ready).
struct TimeSegment {
  /// Travel and service.
  double busy = 0;
  double ready = 0;
  /// Minus infinity if no start meets every window.
  double latest = INFINITY;

  static TimeSegment of(Window window, double service = 0) {
    return {service, window.opens + service,
            window.opens <= window.closes ? window.closes : -INFINITY};
  }

  [[nodiscard]] bool on_time() const { return latest > -INFINITY; }
  /// With the waiting that no later start avoids.
  [[nodiscard]] double duration() const { return std::max(busy, ready - latest); }

  friend TimeSegment join(const TimeSegment& first, double travel, const TimeSegment& second) {
    const double arrival = first.ready + travel;
    const double lead = first.busy + travel;
    return {lead + second.busy, std::max(arrival + second.busy, second.ready),
            is_after(arrival, second.latest) ? -INFINITY
                                             : std::min(first.latest, second.latest - lead)};
  }
};

/// Loads count from what is on board for other stretches. A reload divides a stretch into trips.
struct LoadSegment {
  /// What its first trip needs loaded beforehand.
  double delivered = 0;
  /// Picked up, less dropped off.
  double gained = 0;
  /// The most on board during its last trip, and during the others; minus infinity without any.
  double last_peak = 0;
  double earlier_peak = -INFINITY;

  static LoadSegment reload() { return {.earlier_peak = 0}; }

  [[nodiscard]] bool reloads() const { return earlier_peak > -INFINITY; }
  [[nodiscard]] double peak() const { return std::max(last_peak, earlier_peak); }

  friend LoadSegment join(const LoadSegment& first, const LoadSegment& second) {
    const double carried = first.last_peak + second.delivered;
    LoadSegment both{first.delivered + (first.reloads() ? 0 : second.delivered),
                     first.gained + second.gained, first.gained + second.last_peak,
                     first.earlier_peak};
    if (second.reloads()) {
      both.earlier_peak =
          std::max({first.earlier_peak, carried, first.gained + second.earlier_peak});
    } else {
      both.last_peak = std::max(both.last_peak, carried);
    }
    return both;
  }
};

/// A rule that depends on the order of the stops is a part of this, and a test in Rules::length().
struct Segment {
  TimeSegment time{};
  LoadSegment load{};
  /// The cities of a request add up to 0, so a head that holds only whole requests has 0.
  int unfinished = 0;

  friend Segment join(const Segment& first, double travel, const Segment& second) {
    return {join(first.time, travel, second.time), join(first.load, second.load),
            first.unfinished + second.unfinished};
  }
};

}  // namespace mtsp
