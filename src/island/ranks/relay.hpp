#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "island/ranks/communicator.hpp"
#include "island/ranks/hosts.hpp"

namespace mtsp {

/// Talk by way of leaders, so that what is large goes to one rank of each host. The calls that
/// carry a message are collective.
class Relay {
 public:
  /// Unless `by_host`, every rank leads only itself.
  Relay(const Communicator& ranks, const Hosts& hosts, bool by_host);

  [[nodiscard]] bool leads() const { return group_.is_root(); }
  [[nodiscard]] bool has_other_leaders() const { return group_.size() < size_; }

  /// Rank 0's message on the leaders, and nothing elsewhere.
  [[nodiscard]] std::string to_leaders(std::string message) const;
  /// Every rank's message, by rank, on the leaders; nothing elsewhere.
  [[nodiscard]] std::vector<std::string> gather(std::string message) const;
  /// A leader sends each of its followers `message_for(rank)`, which must not throw. A follower
  /// returns what it gets.
  std::string hand_down(const std::function<std::string(int)>& message_for) const;

 private:
  std::unique_ptr<Communicator> alone_ = make_lone_communicator();
  const Communicator& group_;
  const Communicator& leaders_;
  int size_;
  /// By rank in the group: the rank among all.
  std::vector<int> members_;
  /// Ranks in the group.
  std::vector<int> followers_;
};

}  // namespace mtsp
