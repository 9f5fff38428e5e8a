#include "engines/tuned/eax/ab_cycles.hpp"

#include <algorithm>
#include <array>

namespace mtsp {

void AbCycles::Lists::remove(int junction, int item) {
  const auto first = items.begin() + junction;
  const auto last = first + --sizes[junction];
  *std::find(first, last, item) = *last;
}

int AbCycles::Lists::draw(int junction, Random& random) {
  const int item = items[junction + (sizes[junction] > 1 ? random.below(sizes[junction]) : 0)];
  remove(junction, item);
  return item;
}

AbCycles::AbCycles(const Problem& problem, const Junctions& junctions)
    : problem_(problem),
      junctions_(junctions),
      donor_links_(2 * problem.nodes()),
      free_ports_(junctions.count()),
      free_links_(junctions.count()),
      in_path_(2 * junctions.count(), -1) {}

void AbCycles::find(const FlatRoutes& parent, const Solution& donor, Random& random) {
  parent_ = &parent;
  junctions_.for_each_leg(donor, [&](int from, int to) {
    donor_links_[2 * from + Junctions::leaving] = junctions_.of(to, Junctions::arriving);
    donor_links_[2 * to + Junctions::arriving] = junctions_.of(from, Junctions::leaving);
  });
  starts_.clear();
  for (int position = 0; position < problem_.nodes(); ++position) {
    if (problem_.is_city(parent.order[position])) {
      compare_city(position);
    }
  }
  compare_idle_routes(donor);

  ports_.clear();
  offsets_.assign(1, 0);
  for (const int junction : starts_) {
    while (free_ports_.sizes[junction] > 0) {
      walk(junction, random);
    }
  }
}

void AbCycles::compare_city(int position) {
  const int city = parent_->order[position];
  const std::array own{junctions_.of(parent_->order[position - 1], Junctions::leaving),
                       junctions_.of(parent_->order[position + 1], Junctions::arriving)};
  std::array donated{donor_links_[2 * city], donor_links_[2 * city + 1]};
  if (!problem_.directed() && (own[0] == donated[1] || own[1] == donated[0])) {
    std::swap(donated[0], donated[1]);
  }
  for (const int side : {0, 1}) {
    if (own[side] == donated[side]) {
      continue;
    }
    const int junction = junctions_.of(city, side);
    add_port(2 * position + side);
    free_links_.add(junction, donated[side]);
    // Terminals are not compared on their own.
    if (!junctions_.is_city(own[side])) {
      add_port(other_end(2 * position + side));
    }
    if (!junctions_.is_city(donated[side])) {
      free_links_.add(donated[side], junction);
    }
  }
}

void AbCycles::compare_idle_routes(const Solution& donor) {
  for (int route = 0; route < problem_.salesmen(); ++route) {
    const int first = parent_->position[problem_.start(route)];
    const bool idle = parent_->order[first + 1] == problem_.end(route);
    if (idle == donor.route(route).empty()) {
      continue;
    }
    const int port = 2 * first + 1;
    if (idle) {
      add_port(port);
      add_port(port + 1);
    } else {
      const int start = junction_at(port);
      const int end = junctions_.of(problem_.end(route), Junctions::arriving);
      free_links_.add(start, end);
      free_links_.add(end, start);
    }
  }
}

void AbCycles::add_port(int port) {
  const int junction = junction_at(port);
  free_ports_.add(junction, port);
  starts_.push_back(junction);
}

void AbCycles::walk(int junction, Random& random) {
  do {
    const int first = free_ports_.draw(junction, random);
    const int second = other_end(first);
    const int reached = junction_at(second);
    free_ports_.remove(reached, second);
    const int size = static_cast<int>(path_.size());
    in_path_[2 * junction] = size;
    path_.insert(path_.end(), {first, second});
    if (const int earlier = in_path_[2 * reached + 1]; earlier >= 0) {
      close(earlier + 1);
      in_path_[2 * reached + 1] = earlier;
    } else {
      in_path_[2 * reached + 1] = size + 1;
    }
    junction = free_links_.draw(reached, random);
    free_links_.remove(junction, reached);
    if (in_path_[2 * junction] >= 0) {
      close(in_path_[2 * junction]);
    }
  } while (!path_.empty());
}

void AbCycles::close(int from) {
  for (int index = from; index < static_cast<int>(path_.size()); ++index) {
    in_path_[2 * junction_at(path_[index]) + index % 2] = -1;
    ports_.push_back(path_[index]);
  }
  path_.resize(from);
  offsets_.push_back(static_cast<int>(ports_.size()));
}

}  // namespace mtsp
