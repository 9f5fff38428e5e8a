#include "island/ranks/snapshot_transfer.hpp"

#include <string>
#include <utility>

#include "island/ranks/messages.hpp"

namespace mtsp {

std::shared_ptr<const ReferenceTour> broadcast_reference(const Communicator& ranks,
                                                         Failure& failure,
                                                         const ReferenceTour& tour) {
  std::string message;
  if (ranks.is_root() && !tour.empty()) {
    failure.attempt([&] { message = pack(tour); });
  }
  message = ranks.broadcast(std::move(message));
  std::shared_ptr<const ReferenceTour> shared;
  if (!message.empty()) {
    failure.attempt([&] {
      shared = std::make_shared<const ReferenceTour>(unpack<ReferenceTour>(std::move(message)));
    });
  }
  return shared;
}

IslandSnapshot deal_snapshots(const Communicator& ranks, Failure& failure,
                              const IslandSource& read) {
  CompressedSnapshot own;
  if (ranks.is_root()) {
    failure.attempt([&] { own = read(0); });
    for (int island = 1; island < ranks.size(); ++island) {
      std::string message;
      failure.attempt([&] { message = pack(read(island)); });
      ranks.send(island, message);
    }
  } else if (std::string message = ranks.receive(0); !message.empty()) {
    failure.attempt([&] { own = unpack<CompressedSnapshot>(std::move(message)); });
  }
  const ReferenceTour none;
  own.reference = broadcast_reference(ranks, failure, own.reference ? *own.reference : none);
  IslandSnapshot snapshot;
  failure.attempt([&] { snapshot = decompress(std::move(own)); });
  return snapshot;
}

}  // namespace mtsp
