#include "island/ranks/communicator.hpp"

#include <algorithm>
#include <cstring>

namespace mtsp {
namespace {

class LoneCommunicator final : public Communicator {
 public:
  [[nodiscard]] int rank() const override { return 0; }
  [[nodiscard]] int size() const override { return 1; }
  [[nodiscard]] int minimum(int value) const override { return value; }
  [[nodiscard]] std::unique_ptr<Communicator> split(int /*group*/) const override {
    return make_lone_communicator();
  }
  [[nodiscard]] std::vector<std::string> all_gather(const std::string& message) const override {
    return {message};
  }
  [[nodiscard]] std::vector<std::string> exchange(std::span<const int> /*targets*/,
                                                  const std::string& message,
                                                  std::span<const int> sources) const override {
    return {sources.size(), message};
  }

 private:
  [[nodiscard]] int ranks_on_node() const override { return 1; }
  void broadcast_bytes(std::span<std::byte> /*bytes*/, int /*root*/) const override {}
  void gather_bytes(std::span<const std::byte> own, std::span<std::byte> all) const override {
    std::ranges::copy(own, all.begin());
  }
  void gather_bytes_on_node(std::span<const std::byte> own,
                            std::span<std::byte> all) const override {
    gather_bytes(own, all);
  }
};

}  // namespace

void Communicator::sum(std::span<float> values) const {
  for (int stride = 1; stride < size(); stride *= 2) {
    if ((rank() & stride) != 0) {
      send(rank() - stride, {reinterpret_cast<const char*>(values.data()), values.size_bytes()});
      break;
    }
    if (rank() + stride < size()) {
      const std::string theirs = receive(rank() + stride);
      for (std::size_t index = 0; index < values.size(); ++index) {
        float value = 0;
        std::memcpy(&value, theirs.data() + index * sizeof value, sizeof value);
        values[index] += value;
      }
    }
  }
  broadcast_bytes(std::as_writable_bytes(values), 0);
}

std::unique_ptr<Communicator> make_lone_communicator() {
  return std::make_unique<LoneCommunicator>();
}

}  // namespace mtsp
