#include "island/mpi/snapshot_transfer.hpp"

#include <stdexcept>
#include <string>
#include <utility>

#include "island/mpi/messages.hpp"

namespace mtsp {

IslandSnapshot deal_snapshots(const Communicator& ranks, Failure& failure,
                              const IslandSource& read) {
  IslandSnapshot own;
  if (!ranks.is_root()) {
    if (std::string message = ranks.receive(0); !message.empty()) {
      failure.attempt([&] { own = unpack<IslandSnapshot>(std::move(message)); });
    }
    return own;
  }
  for (int island = 1; island < ranks.size(); ++island) {
    std::string message;
    failure.attempt([&] { message = pack(read(island)); });
    ranks.send(island, message);
  }
  failure.attempt([&] { own = read(0); });
  return own;
}

void collect_snapshots(const Communicator& ranks, Failure& failure, const Engine& engine,
                       const std::function<void(const IslandSource&)>& write) {
  // A rank sends only when asked, or MPI would buffer every snapshot on rank 0.
  const std::string wanted = "send";
  if (!ranks.is_root()) {
    std::string message;
    failure.attempt([&] { message = pack(engine.snapshot()); });
    if (ranks.receive(0) == wanted) {
      ranks.send(0, message);
    }
    return;
  }
  int next = 1;
  const IslandSource fetch = [&](int island) {
    if (island == 0) {
      return engine.snapshot();
    }
    if (island != next || island >= ranks.size()) {
      throw std::logic_error("islands must be saved once each, in order");
    }
    ranks.send(next++, wanted);
    std::string message = ranks.receive(island);
    if (message.empty()) {
      throw std::runtime_error("rank " + std::to_string(island) + " has failed");
    }
    return unpack<IslandSnapshot>(std::move(message));
  };
  failure.attempt([&] { write(fetch); });
  for (; next < ranks.size(); ++next) {
    ranks.send(next, "");
  }
}

}  // namespace mtsp
