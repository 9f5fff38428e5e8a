#include "island/ranks/communicator.hpp"

#include <algorithm>
#include <cstring>
#include <numeric>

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
  [[nodiscard]] const Communicator& host() const override { return *this; }
  [[nodiscard]] std::unique_ptr<SharedWindow> open_window(std::size_t /*bytes*/) const override {
    return nullptr;
  }
  void join(std::span<std::byte> /*array*/, std::size_t /*row_bytes*/, int /*first*/,
            int /*last*/) const override {}
  [[nodiscard]] std::vector<std::string> deliver(std::span<const Letter> letters,
                                                 std::span<const int> sources) const override {
    return {sources.size(), letters.empty() ? "" : std::string(letters.front().message)};
  }
  void broadcast_bytes(std::span<std::byte> /*bytes*/, int /*root*/) const override {}
  void gather_bytes(std::span<const std::byte> own, std::span<std::byte> all) const override {
    std::ranges::copy(own, all.begin());
  }
  void all_gather_bytes(std::span<const std::byte> own, std::span<std::byte> all) const override {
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

std::vector<std::string> Communicator::all_gather(const std::string& message) const {
  const std::vector<std::size_t> lengths = all_gather(message.size());
  // Each message is padded to whole rows, which are few enough for MPI to count.
  const std::size_t row_bytes = 1 + (std::reduce(lengths.begin(), lengths.end()) >> 30U);
  std::vector<int> rows{0};
  for (const std::size_t length : lengths) {
    rows.push_back(rows.back() + static_cast<int>((length + row_bytes - 1) / row_bytes));
  }
  std::string joined(rows.back() * row_bytes, '\0');
  message.copy(joined.data() + rows[rank()] * row_bytes, message.size());
  join(std::as_writable_bytes(std::span(joined)), row_bytes, rows[rank()], rows[rank() + 1]);
  std::vector<std::string> messages(size());
  for (int source = 0; source < size(); ++source) {
    messages[source] = joined.substr(rows[source] * row_bytes, lengths[source]);
  }
  return messages;
}

std::vector<std::string> Communicator::exchange(std::span<const int> targets,
                                                const std::string& message,
                                                std::span<const int> sources) const {
  std::vector<Letter> letters;
  for (const int target : targets) {
    letters.push_back({target, message});
  }
  return deliver(letters, sources);
}

std::unique_ptr<Communicator> make_lone_communicator() {
  return std::make_unique<LoneCommunicator>();
}

}  // namespace mtsp
