#include "island/ranks/relay.hpp"

#include <cstdint>
#include <cstring>
#include <numeric>
#include <string_view>
#include <utility>

namespace mtsp {
namespace {

/// Precedes each message in a bundle.
struct Envelope {
  std::int64_t rank;
  std::uint64_t bytes;
};

}  // namespace

Relay::Relay(const Communicator& ranks, const Hosts& hosts, bool by_host)
    : group_(by_host ? hosts.host() : *alone_),
      leaders_(by_host ? hosts.leaders() : ranks),
      size_(ranks.size()),
      members_(group_.all_gather(ranks.rank())),
      followers_(members_.size() - 1) {
  std::iota(followers_.begin(), followers_.end(), 1);
}

std::string Relay::to_leaders(std::string message) const {
  return leads() ? leaders_.broadcast(std::move(message)) : "";
}

std::vector<std::string> Relay::gather(std::string message) const {
  if (!leads()) {
    group_.send(0, message);
    return {};
  }
  std::vector<std::string> all = group_.exchange({}, {}, followers_);
  all.insert(all.begin(), std::move(message));
  if (leaders_.size() == 1) {
    return all;
  }
  std::string own;
  for (std::size_t member = 0; member < all.size(); ++member) {
    const Envelope envelope{members_[member], all[member].size()};
    own.append(reinterpret_cast<const char*>(&envelope), sizeof envelope).append(all[member]);
  }
  all.assign(size_, {});
  for (std::string_view bundle : leaders_.all_gather(own)) {
    for (Envelope envelope{}; !bundle.empty(); bundle.remove_prefix(envelope.bytes)) {
      std::memcpy(&envelope, bundle.data(), sizeof envelope);
      bundle.remove_prefix(sizeof envelope);
      all[envelope.rank] = bundle.substr(0, envelope.bytes);
    }
  }
  return all;
}

std::string Relay::hand_down(const std::function<std::string(int)>& message_for) const {
  if (!leads()) {
    return group_.receive(0);
  }
  std::vector<std::string> messages(followers_.size());
  std::vector<Communicator::Letter> letters;
  for (const int follower : followers_) {
    letters.push_back({follower, messages[follower - 1] = message_for(members_[follower])});
  }
  static_cast<void>(group_.deliver(letters, {}));
  return {};
}

}  // namespace mtsp
