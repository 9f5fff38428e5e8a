#include "island/ranks/hosts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <cstring>
#include <utility>

#include "island/machine.hpp"
#include "island/ranks/failure.hpp"

namespace mtsp {
namespace {

/// A smaller array is not worth a window, and a rank's own copy can lie in a huge page.
constexpr std::size_t fewest_bytes_shared = std::size_t{2} << 20U;

/// Another rank has failed.
struct TeamDisbanded {};

}  // namespace

Hosts::Hosts(const Communicator& ranks, std::function<void(const std::string&)> on_shortage)
    : ranks_(ranks),
      on_shortage_(std::move(on_shortage)),
      leaders_(ranks.split(host().is_root() ? 0 : 1)) {
  const int leader = host().broadcast(ranks.rank());
  for (int rank = 0; const int other : ranks.all_gather(leader)) {
    ranks_before_ += other < leader ? 1 : 0;
    sharing_ = other != rank++ || sharing_;
  }
}

void Hosts::together(const std::function<void()>& work) {
  Failure failure;
  bool disbanded = false;
  failure.attempt([&] {
    try {
      work();
    } catch (const TeamDisbanded&) {
      disbanded = true;
    }
  });
  if (disbanded || ranks_.minimum(failure.happened() ? 0 : 1) == 0) {
    failure.throw_on_all(ranks_);
  }
}

void Hosts::meet() const {
  // What a rank has written to a window before, the others read after.
  std::atomic_thread_fence(std::memory_order_release);
  if (ranks_.minimum(1) == 0) {
    throw TeamDisbanded();
  }
  std::atomic_thread_fence(std::memory_order_acquire);
}

void Hosts::release() {
  for (const std::unique_ptr<SharedWindow>& window : windows_) {
    window->free();
  }
  windows_.clear();
  own_.clear();
  shared_.clear();
}

bool Hosts::has_room(double bytes) const {
  // Open MPI wants a twentieth to spare, and its own buffers there may not have been touched yet.
  constexpr double buffer_bytes = 4.2e6;
  return host().size() == 1 || !host().is_root() ||
         1.06 * bytes + buffer_bytes * host().size() <= free_bytes_in(window_folder());
}

bool Hosts::have_room(double bytes) const {
  return sharing_ && ranks_.minimum(has_room(bytes) ? 1 : 0) != 0;
}

std::span<std::byte> Hosts::share(std::size_t bytes) {
  if (!sharing_) {
    return {};
  }
  windows_.reserve(windows_.size() + 1);
  const std::span<std::byte> own = allocate_own(host().size() == 1 ? bytes : 0);
  meet();
  // Where MPI itself finds no room, it fails on one rank and leaves the others waiting.
  if (have_room(static_cast<double>(bytes))) {
    std::unique_ptr<SharedWindow> window = host().size() > 1 ? host().open_window(bytes) : nullptr;
    const std::span<std::byte> memory = window ? window->bytes() : own;
    const auto border = [&](int rank) { return memory.size() * rank / host().size(); };
    const bool usable =
        memory.size() == bytes &&
        (!window ||
         claim_pages(memory.first(border(host().rank() + 1)).subspan(border(host().rank()))));
    if (ranks_.minimum(usable ? 1 : 0) != 0) {
      if (window) {
        windows_.push_back(std::move(window));
      }
      shared_.push_back(memory.data());
      return memory;
    }
    if (window) {
      window->free();
    }
  }
  own_.pop_back();
  fall_back(bytes);
  return {};
}

void Hosts::fall_back(std::size_t bytes) {
  sharing_ = false;
  if (is_root()) {
    on_shortage_(fmt::format("MPI has no shared memory for {:.0f} MB more in {}",
                             std::max(static_cast<double>(bytes) / 1e6, 1.0), window_folder()));
  }
}

bool Hosts::is_shared(Bytes array) const { return std::ranges::count(shared_, array.data()) > 0; }

std::span<std::byte> Hosts::allocate_own(std::size_t bytes) { return own_.emplace_back(bytes); }

std::span<std::byte> Hosts::allocate(std::size_t bytes) {
  const std::span<std::byte> shared =
      bytes >= fewest_bytes_shared ? share(bytes) : std::span<std::byte>{};
  return shared.empty() ? allocate_own(bytes) : shared;
}

void Hosts::spread(std::span<Bytes> blocks) {
  // The sizes, and then the small blocks.
  std::vector<std::uint64_t> sizes(blocks.size());
  const std::size_t head = sizes.size() * sizeof(std::uint64_t);
  std::string message;
  if (is_root()) {
    std::ranges::transform(blocks, sizes.begin(), &Bytes::size);
    message.assign(reinterpret_cast<const char*>(sizes.data()), head);
    for (const Bytes block : blocks) {
      if (block.size() < fewest_bytes_shared) {
        message.append(reinterpret_cast<const char*>(block.data()), block.size());
      }
    }
  }
  meet();
  message = ranks_.broadcast(std::move(message));
  std::memcpy(sizes.data(), message.data(), head);
  Bytes rest = std::as_bytes(std::span(message)).subspan(head);
  for (std::size_t index = 0; index < blocks.size(); ++index) {
    if (sizes[index] >= fewest_bytes_shared) {
      blocks[index] = spread_large(blocks[index], sizes[index]);
    } else if (!is_root()) {
      blocks[index] = own_.emplace_back(rest.begin(), rest.begin() + sizes[index]);
      rest = rest.subspan(sizes[index]);
    }
  }
}

RankTeam::Bytes Hosts::spread_large(Bytes block, std::size_t bytes) {
  std::span<std::byte> copy = share(bytes);
  if (copy.empty()) {
    // Rank 0's block is only read.
    copy = is_root() ? std::span(const_cast<std::byte*>(block.data()), bytes) : allocate_own(bytes);
    meet();
    ranks_.broadcast_bytes(copy, 0);
    return copy;
  }
  if (is_root()) {
    std::ranges::copy(block, copy.begin());
  }
  if (host().is_root()) {
    leaders_->broadcast_bytes(copy, 0);
  }
  meet();
  return copy;
}

Slice Hosts::own_slice(int rows) const {
  return Slice{0, rows}.part(ranks_before_ + host().rank(), ranks_.size());
}

void Hosts::join(std::span<std::byte> array, int rows) {
  if (array.empty()) {
    return;
  }
  meet();
  const Slice own = own_slice(rows);
  if (!is_shared(array)) {
    ranks_.join(array, array.size() / rows, own.first, own.last);
    return;
  }
  if (host().is_root()) {
    const Slice last = Slice{0, rows}.part(ranks_before_ + host().size() - 1, ranks_.size());
    leaders_->join(array, array.size() / rows, own.first, last.last);
  }
  meet();
}

}  // namespace mtsp
