#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "island/ranks/communicator.hpp"
#include "model/work_share.hpp"

namespace mtsp {

/// The ranks of one search, by the hosts that they run on. It holds one copy of each large array
/// for each host, or one for each rank once any host has run short of shared memory.
class Hosts final : public RankTeam {
 public:
  /// Collective. `on_shortage` is called once on rank 0, with the cause, if it comes to that.
  Hosts(const Communicator& ranks, std::function<void(const std::string&)> on_shortage);

  /// Collective. Runs `work`, which may talk only through this. If it throws on any rank, the
  /// others leave it at their next call, and all throw as World::together() does.
  void together(const std::function<void()>& work);
  /// Collective. Frees all that it has given. Without this call the shared memory stays until the
  /// processes end, since a destructor cannot know that the other ranks are coming.
  void release();

  /// Collective. Whether every host could share so many bytes more.
  [[nodiscard]] bool have_room(double bytes) const;
  /// Within together(). Memory that all ranks of this host see; empty on all hosts if one has none.
  std::span<std::byte> share(std::size_t bytes);

  [[nodiscard]] const Communicator& host() const { return ranks_.host(); }
  /// On the first rank of a host: those of all hosts.
  [[nodiscard]] const Communicator& leaders() const { return *leaders_; }

  // Those that are collective, only within together().
  [[nodiscard]] bool is_root() const override { return ranks_.is_root(); }
  void spread(std::span<Bytes> blocks) override;
  std::span<std::byte> allocate(std::size_t bytes) override;
  [[nodiscard]] Slice own_slice(int rows) const override;
  void join(std::span<std::byte> array, int rows) override;

 private:
  /// Precedes all talk, so that a rank which has failed need answer only this.
  void meet() const;
  [[nodiscard]] bool has_room(double bytes) const;
  [[nodiscard]] bool is_shared(Bytes array) const;
  std::span<std::byte> allocate_own(std::size_t bytes);
  [[nodiscard]] Bytes spread_large(Bytes block, std::size_t bytes);
  void fall_back(std::size_t bytes);

  const Communicator& ranks_;
  std::function<void(const std::string&)> on_shortage_;
  std::unique_ptr<Communicator> leaders_;
  /// Whether any host has several ranks, and all have had room so far.
  bool sharing_ = false;
  /// The ranks on the hosts before this one.
  int ranks_before_ = 0;
  std::vector<std::unique_ptr<SharedWindow>> windows_;
  std::vector<std::vector<std::byte>> own_;
  /// Where the arrays begin that a host holds once.
  std::vector<const std::byte*> shared_;
};

}  // namespace mtsp
