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

std::optional<IslandSnapshot> deal_snapshots(const Communicator& ranks, Failure& failure,
                                             int islands, const IslandSource& read) {
  if (islands < 2) {
    return std::nullopt;
  }
  std::shared_ptr<const ReferenceTour> reference;
  std::string message;
  for (int island = 1; ranks.is_root() && island < islands; ++island) {
    failure.attempt([&] {
      const CompressedSnapshot saved = read(island);
      if (!saved.population_code.empty() || !saved.legs_code.empty()) {
        reference = saved.reference;
      }
      message = pack(saved);
    });
    ranks.send(island, std::exchange(message, {}));
  }
  if (!ranks.is_root() && ranks.rank() < islands) {
    message = ranks.receive(0);
  }
  const ReferenceTour none;
  reference = broadcast_reference(ranks, failure, reference ? *reference : none);
  std::optional<IslandSnapshot> snapshot;
  if (!message.empty()) {
    failure.attempt([&] {
      auto own = unpack<CompressedSnapshot>(std::move(message));
      own.reference = reference;
      snapshot = decompress(std::move(own));
    });
  }
  return snapshot;
}

}  // namespace mtsp
