#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace mtsp {

/// A record that travels as its bytes.
template <class T>
concept Plain = std::is_trivially_copyable_v<T>;

/// Memory that all ranks of a host see, each at an address of its own.
class SharedWindow {
 public:
  virtual ~SharedWindow() = default;

  [[nodiscard]] virtual std::span<std::byte> bytes() const = 0;
  /// Collective. The destructor frees nothing.
  virtual void free() = 0;
};

/// All the ways in which ranks talk. Every call is collective, but deliver() and its kin.
class Communicator {
 public:
  virtual ~Communicator() = default;

  [[nodiscard]] virtual int rank() const = 0;
  [[nodiscard]] virtual int size() const = 0;
  [[nodiscard]] bool is_root() const { return rank() == 0; }

  [[nodiscard]] virtual int minimum(int value) const = 0;
  /// Replaces each value by its sum over the ranks. They are added in pairs, then pairs of pairs,
  /// since the rounding of MPI's own reductions differs between libraries and their settings.
  void sum(std::span<float> values) const;
  /// The ranks that pass the same group.
  [[nodiscard]] virtual std::unique_ptr<Communicator> split(int group) const = 0;

  /// The ranks on this rank's machine, in their order.
  [[nodiscard]] virtual const Communicator& host() const = 0;
  /// Of a host(). Null if MPI has no shared memory.
  [[nodiscard]] virtual std::unique_ptr<SharedWindow> open_window(std::size_t bytes) const = 0;

  /// Every rank's message, by rank.
  [[nodiscard]] std::vector<std::string> all_gather(const std::string& message) const;
  /// Each rank has written the rows of `array` from `first` up to `last`, and gets all the others.
  virtual void join(std::span<std::byte> array, std::size_t row_bytes, int first,
                    int last) const = 0;

  struct Letter {
    int target;
    std::string_view message;
  };
  /// Sends all letters at once, and returns one message from each source, in their order.
  [[nodiscard]] virtual std::vector<std::string> deliver(std::span<const Letter> letters,
                                                         std::span<const int> sources) const = 0;
  /// The same with one message for all targets.
  [[nodiscard]] std::vector<std::string> exchange(std::span<const int> targets,
                                                  const std::string& message,
                                                  std::span<const int> sources) const;
  void send(int target, const std::string& message) const {
    static_cast<void>(exchange({&target, 1}, message, {}));
  }
  [[nodiscard]] std::string receive(int source) const {
    return std::move(exchange({}, {}, {&source, 1}).front());
  }

  template <Plain T>
  [[nodiscard]] T broadcast(T value, int root = 0) const {
    broadcast_bytes(std::as_writable_bytes(std::span(&value, 1)), root);
    return value;
  }
  [[nodiscard]] std::string broadcast(std::string message, int root = 0) const {
    message.resize(broadcast(message.size(), root));
    broadcast_bytes(std::as_writable_bytes(std::span(message)), root);
    return message;
  }

  /// Every rank's value on rank 0, and nothing elsewhere.
  template <Plain T>
  [[nodiscard]] std::vector<T> gather(const T& value) const {
    std::vector<T> values(is_root() ? size() : 0);
    gather_bytes(std::as_bytes(std::span(&value, 1)), std::as_writable_bytes(std::span(values)));
    return values;
  }
  /// The same on every rank.
  template <Plain T>
  [[nodiscard]] std::vector<T> all_gather(const T& value) const {
    std::vector<T> values(size());
    all_gather_bytes(std::as_bytes(std::span(&value, 1)),
                     std::as_writable_bytes(std::span(values)));
    return values;
  }

  // What those templates rest on.
  virtual void broadcast_bytes(std::span<std::byte> bytes, int root) const = 0;
  virtual void gather_bytes(std::span<const std::byte> own, std::span<std::byte> all) const = 0;
  virtual void all_gather_bytes(std::span<const std::byte> own, std::span<std::byte> all) const = 0;
};

/// One rank, which needs no MPI.
std::unique_ptr<Communicator> make_lone_communicator();

}  // namespace mtsp
